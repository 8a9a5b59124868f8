import type { Report } from "../../diagnostics/diagnostic.js";
import type { Source } from "../../source/source.js";
import type { Theme } from "./template.js";

/** A file to make: its path from the top of the site, its renderer, and that renderer's input. */
export interface SiteFile<Name extends string, Input> {
  readonly path: string;
  /** A row of the table in `renderers.ts`. */
  readonly renderer: Name;
  /** Plain JSON, or bytes. */
  readonly input: Input;
}

export interface RenderContext {
  /** Of the file to make, from the top of the site. */
  readonly path: string;
  readonly theme: Theme;
  /** That of the file's release, and empty for a file that belongs to none. */
  readonly source: Source;
  readonly report: Report;
  /** Whether a page will go through rehype plugins, which expect some elements in their own form. */
  readonly forPlugins: boolean;
  /** Says that this result depends on the clock, so that the next build makes it again. */
  doNotCache(): void;
}

/** Makes one file of a site, on any thread. It must go by its arguments alone. */
export type Renderer<Input> = (
  input: Input,
  context: RenderContext,
) => string | Uint8Array | Promise<string | Uint8Array>;
