// Which ioctls get a man page. A section with the prototype of an ioctl is enough by itself. Other
// documents only put a name over some prose, as they do for constants, and then the headers decide.
import { architectures } from "../../c/arch.js";
import { groupBy } from "../../collections/order.js";
import { type Code, type Report, reportInto } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import { textWidth } from "../../emit/man/page.js";
import { gatherDocumentation } from "../../model/documentation.js";
import type { Ioctl } from "../../model/model.js";
import { isSure, type PageFacts, type Passage } from "../../model/pages/documented.js";
import { terminalSetup } from "../../read/documents.js";
import { isWithin } from "../../source/path.js";
import type { Release } from "../../source/release.js";
import type { Selection } from "../../source/selection.js";
import { listed } from "../../text/listed.js";
import { documentFacts, readDocuments } from "../documents.js";
import { readHeaders } from "../headers.js";
import type { Pipeline } from "../pipeline.js";
import type { ReleaseManPages } from "./index.js";
import { ioctlManPages } from "./queries.js";
import type { IoctlTopic } from "./topics.js";

/** Faults of a document that may cost an ioctl its page. The others are left to `check`. */
const pageLosses: readonly Code[] = ["unreadable-document", "too-many-ioctls"];

export async function readIoctlPages(
  { release, paths }: Selection,
  only: readonly string[],
  pipeline: Pipeline,
): Promise<ReleaseManPages> {
  const { engine } = pipeline;
  const isSelected = ({ file }: Pick<Place, "file">): boolean => isWithin(paths, file);
  const read = await readDocuments(documentFacts, release, only, pipeline);
  const documents = read.map(({ document, facts }) => ({
    document,
    facts: facts ? engine.values.get(facts) : [],
  }));
  const pages = documents.flatMap(({ facts }) => facts);
  const diagnostics = read
    .flatMap((one) => one.diagnostics)
    .filter((one) => pageLosses.includes(one.code) && isSelected(one));

  const passages = bestPassages(pages, isSelected);
  const defined = await ioctlsDefined(passages, release, reportInto(diagnostics), pipeline);
  const described = [
    ...pages.flatMap((page) => page.ioctls).filter(({ at }) => isSelected(at)),
    ...passages.filter(({ name }) => defined.has(name)),
  ];
  const topics = [...groupBy(described, ({ at }) => JSON.stringify(at)).values()].flatMap((group) =>
    group.slice(0, 1).map(({ at, summary, description }): IoctlTopic => {
      const names = group.map(({ name }) => name);
      const synopsis = synopsisOf(names.flatMap((name) => defined.get(name) ?? []));
      return { names, at, summary: summary || description, synopsis };
    }),
  );

  const topicsByPage = groupBy(topics, ({ at }) => at.page);
  const titles = engine.values.put(pages.flatMap((page) => page.titles));
  const setup = terminalSetup(release);
  const inputs = documents.flatMap(({ document, facts }) => {
    const own = facts.flatMap(({ page }) => topicsByPage.get(page) ?? []);
    return own.length > 0 ? [{ document: { ...document, ...setup }, topics: own, titles }] : [];
  });
  const batches = await engine.memoEach(ioctlManPages, inputs, pipeline.traceOf(release));
  diagnostics.push(...batches.flatMap((batch) => batch.diagnostics));
  return { release, batches, diagnostics };
}

/** One for each name that has no section with a prototype. One under a heading usually says the most. */
function bestPassages(pages: readonly PageFacts[], isSelected: (at: Place) => boolean): Passage[] {
  const { ioctls, passages } = gatherDocumentation(pages);
  return [...passages].flatMap(([name, all]) => {
    if (ioctls.get(name)?.some(({ at }) => isSelected(at))) return [];
    const selected = all.filter(({ at }) => isSelected(at));
    return selected.find(({ form }) => form === "heading") ?? selected[0] ?? [];
  });
}

/** Those of the passages' names that the exported headers define as ioctls, on any architecture. */
async function ioctlsDefined(
  passages: readonly Passage[],
  release: Release,
  report: Report,
  pipeline: Pipeline,
): Promise<Map<string, Ioctl>> {
  const defined = new Map<string, Ioctl>();
  if (passages.length === 0) return defined;
  const { values } = pipeline.engine;
  const names = new Set(passages.map(({ name }) => name));
  const choice = { names: values.put([...names]) };
  const read = await readHeaders(release, architectures, choice, pipeline);
  if (read.every((headers) => headers === undefined)) reportUndecided(passages, report);
  const unreadable = new Map<string, string>();
  const all = read.flatMap((one) => one?.headers ?? []);
  for (const stored of new Set(all.map(({ facts }) => facts))) {
    const facts = values.get(stored);
    for (const { file, reason } of facts.unreadable) unreadable.set(file, reason);
    for (const ioctl of facts.ioctls) {
      if (names.has(ioctl.name) && !defined.has(ioctl.name)) defined.set(ioctl.name, ioctl);
    }
  }
  for (const [file, reason] of unreadable) {
    report(
      "missing-man-page",
      { file, line: 0 },
      `the ioctls of this header are unknown: ${reason}`,
    );
  }
  return defined;
}

/** How many names a message gives. */
const mostNamed = 3;

/** Once for each document in which the prose under some name speaks of an ioctl. */
function reportUndecided(passages: readonly Passage[], report: Report): void {
  const likely = passages.filter(
    (one) => isSure(one) && (one.argument || /ioctl/i.test(one.description + one.at.file)),
  );
  for (const group of groupBy(likely, ({ at }) => at.file).values()) {
    const names = group.slice(0, mostNamed).map(({ name }) => name);
    if (group.length > mostNamed) names.push("others");
    const reason = "only headers can tell which names are ioctls, and this source exports none";
    report("missing-man-page", (group[0] as Passage).at, `no page for ${listed(names)}: ${reason}`);
  }
}

/** A header names a scalar type whether the value or its address is passed, so that is left open. */
function synopsisOf(ioctls: readonly Ioctl[]): string {
  const includes = new Set(ioctls.map(({ header }) => `#include <${header}>`));
  const prototypes = ioctls.map(({ name, parameters, argument }) => {
    const request = parameters ? `${name}(${parameters.join(", ")})` : name;
    const passed = /^(?:struct|union) \w+$/.test(argument ?? "") ? `${argument} *arg` : "...";
    const oneLine = `int ioctl(int fd, ${request}, ${passed});`;
    return oneLine.length > textWidth
      ? oneLine.replace(`, ${passed}`, `,\n    ${passed}`)
      : oneLine;
  });
  return [...includes, "", ...prototypes].join("\n");
}
