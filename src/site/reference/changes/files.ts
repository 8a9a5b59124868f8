// A page for each step between releases. With three releases or more, also the same as data, and
// the page that joins those for any two.
import type { Api } from "../../../diff/api.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath, type ReleaseFrame } from "../../layout/frame.js";
import { changesPage } from "../../layout/places.js";
import { entryUrl } from "../plan/context.js";
import { ReleaseIndex } from "../plan/release.js";
import type { Step } from "./span.js";
import type { UnlinkedChanges } from "./step.js";
import { type Changes, dataPath } from "./view.js";

const spanPath = "changes.html";

export interface StepPage {
  readonly changes: Changes;
  /** Undefined for a release that only a timeline has. */
  readonly release: ReleaseFrame | undefined;
  readonly searchIn: string | undefined;
  /** Other pages of changes. */
  readonly others: readonly (readonly [words: string, path: string])[];
}

export interface SpanPage {
  readonly labels: readonly string[];
  readonly searchIn: string | undefined;
  readonly steps: readonly (Step & { readonly path: string; readonly count: number })[];
}

type ChangesFile =
  | SiteFile<"changesPage", StepPage>
  | SiteFile<"changesData", Changes>
  | SiteFile<"spanPage", SpanPage>;

/** `labels` are those of all releases, oldest first, and `apis` those that have a reference. */
export function changesFiles(
  labels: readonly string[],
  steps: readonly (Step & { readonly changes: UnlinkedChanges })[],
  apis: readonly Api[],
): ChangesFile[] {
  const shown = apis.map((api) => new ReleaseIndex(api));
  const searchIn = shown.at(-1)?.label;
  const hasSpans = labels.length > 2;
  const pathOf = ({ from, to }: Step): string =>
    pagePath(
      labels[to] ?? "",
      changesPage.page + (from === to - 1 ? "" : `-since-${labels[from]}`),
    );
  const counterparts = shown.map(({ label }) => ({
    label,
    page: label === labels[0] ? undefined : changesPage.page,
  }));
  const files = steps.flatMap((step): ChangesFile[] => {
    const changes = linked(step.changes, shown);
    const { to } = changes;
    const path = pathOf(step);
    const others = steps
      .filter((other) => other.to === step.to && other !== step)
      .map((other) => [`Changes since ${labels[other.from]}`, pathOf(other)] as const);
    const input: StepPage = {
      changes,
      release: shown.some(({ label }) => label === to) ? { label: to, counterparts } : undefined,
      searchIn,
      others: hasSpans ? [...others, ["Compare any two releases", spanPath]] : [],
    };
    const data = { path: dataPath(path), renderer: "changesData", input: changes } as const;
    return [{ path, renderer: "changesPage", input }, ...(hasSpans ? [data] : [])];
  });
  if (!hasSpans) return files;
  const listed = steps.map((step) => ({
    from: step.from,
    to: step.to,
    path: pathOf(step),
    count: step.changes.lines.length,
  }));
  return [
    ...files,
    { path: spanPath, renderer: "spanPage", input: { labels, searchIn, steps: listed } },
  ];
}

/** A name leads to the step's own release, or else the one before, or else the newest that lists it. */
function linked(changes: UnlinkedChanges, shown: readonly ReleaseIndex[]): Changes {
  const named = (label: string): ReleaseIndex[] => shown.filter((one) => one.label === label);
  const homes = new Set([...named(changes.to), ...named(changes.from), ...shown.toReversed()]);
  const lines = changes.lines.map(({ header, ...line }) => {
    const { kind, name } = line;
    for (const home of homes) {
      const url =
        kind === "header"
          ? home.headerUrl("", name)
          : home.lists({ kind, name, header }) && entryUrl("", { kind, name, header });
      if (url) return { ...line, url: `${encodeURIComponent(home.label)}/${url}` };
    }
    return { ...line, url: "" };
  });
  return { ...changes, lines };
}
