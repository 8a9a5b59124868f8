// Where a name may be that was looked for and not found, so that no answer calls it absent.
import { groupBy } from "../collections/order.js";
import { hasList, headerKinds, type InterfaceKind, kinds } from "../model/kinds.js";
import type { Model } from "../model/model.js";
import { listed } from "../text/listed.js";
import type { Series } from "./series.js";

/** A part of the API that may be read, or left unread, as a whole. */
export type Area = "headers" | InterfaceKind;

/** The areas in which something of that name could be. */
export function areasOf(name: string): Area[] {
  if (name.startsWith("/")) return ["attribute"];
  return /[A-Z]/.test(name) ? ["headers"] : ["headers", "syscall", "netlink"];
}

/** A phrase for each part of `areas` that was not read: "the headers of 4.4 to 4.9". */
export function unreadIn({ releases, labels }: Series, areas: readonly Area[]): string[] {
  const phrase = (what: string, isUnread: (model: Model) => boolean): string[] => {
    const some = releases.flatMap(({ model }) => (isUnread(model) ? model.label : []));
    return some.length > 0 ? [`${what} of ${spansOf(some, labels)}`] : [];
  };
  const wholeLists = areas.flatMap((area) => {
    if (area !== "headers") {
      return phrase(`the ${kinds[area].noun}s`, (model) => !hasList(model, area));
    }
    return [
      ...phrase("the headers", ({ basis }) => !basis.headers),
      ...phrase("some headers", ({ basis }) => !!basis.unread?.length),
      ...headerKinds.flatMap((kind) =>
        phrase(`the ${kinds[kind].noun}s`, (model) => model.basis.headers && !hasList(model, kind)),
      ),
    ];
  });
  const files = releases.flatMap((api) => [
    ...(api.model.basis.unreadable ?? [])
      .filter(({ header, kind }) => {
        const area = header ? "headers" : kind;
        return area === undefined || areas.includes(area);
      })
      .map(({ file }) => file),
    ...(areas.includes("headers") ? api.partialHeaders.map(({ name }) => name) : []),
  ]);
  const inPart = files.length > 0 ? [`parts of ${listed([...new Set(files)].sort(), 3)}`] : [];
  return [...wholeLists, ...inPart];
}

/** The last lines of a message that something was not found. "" if all was read. */
export function unreadText(unread: readonly string[]): string {
  return unread.length > 0 ? ["\nIt may be in what was not read:", ...unread].join("\n  ") : "";
}

/** "4.4 to 4.9 and 5.1", for `some` of the `labels`. */
export function spansOf(some: readonly string[], labels: readonly string[]): string {
  // Consecutive labels have the same difference between their positions in the two lists.
  const runs = groupBy(some.entries(), ([n, label]) => labels.indexOf(label) - n);
  return listed(
    Array.from(runs.values(), (run) =>
      run.length > 1 ? `${run[0]?.[1]} to ${run.at(-1)?.[1]}` : `${run[0]?.[1]}`,
    ),
  );
}
