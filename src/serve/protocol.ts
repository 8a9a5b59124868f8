// What the server and the script in an open page agree on.

/** It cannot clash with a release's folder, since no label starts with "_". */
export const liveFolder = "_live";

/**
 * A stream of server-sent events, each a `PageState`. `?page=` gives the page's URL path, and
 * `&version=` the version that the browser has.
 */
export const eventsPath = `${liveFolder}/events`;

export interface PageState {
  /** Differs whenever the page does, or a picture, stylesheet or script that it loads. */
  readonly version: string;
  /** Differs whenever one of those files does, or the theme. The page must then be loaded again. */
  readonly resources: string;
  /** The page, if the browser has another version. */
  readonly html?: string;
  /** Whether a change has yet to reach `notices`. */
  readonly building: boolean;
  readonly notices: readonly Notice[];
}

export interface Notice {
  readonly severity: "error" | "warning" | "info";
  readonly text: string;
}
