// The answer of `kerndoc needs` as a document.
import { groupBy } from "../collections/order.js";
import { formatPlace } from "../diagnostics/place.js";
import { arrivalText, whenText } from "../history/history.js";
import { spansOf } from "../history/unread.js";
import { counted } from "../text/counted.js";
import { listed } from "../text/listed.js";
import { heading, paragraph, table } from "../tree/blocks.js";
import type { Block } from "../tree/nodes.js";
import { literal, strong } from "../tree/text.js";
import type { NeededName, Needs, NotJudged } from "./needs.js";

/** Unless `showsAll`, long lists are cut short. */
export function needsBlocks(needs: Needs, showsAll: boolean): Block[] {
  const { oldest, releases, uses, optional, unjudged } = needs;
  const labels = releases.map(({ release }) => release);
  const start = oldest === null ? labels.length : labels.indexOf(oldest);
  const lastShort = releases.findLast(
    ({ suffices }, n) => n < start && suffices === false,
  )?.release;
  const later = new Set(labels.slice(start));
  const isLate = ({ lacking }: NeededName): boolean => lacking.some((one) => later.has(one));
  const decides = ({ lacking, gone }: NeededName): boolean =>
    lacking.includes(lastShort ?? "") || (oldest === null && gone !== undefined);
  const rest = uses.filter((use) => !decides(use) && !isLate(use));
  const section = (title: string, rows: readonly NeededName[], most: number): Block[] =>
    list(title, rows.map(rowOf), showsAll ? Infinity : most);
  return [
    ...summaryOf(needs),
    ...section(
      oldest === null ? "Missing from some release" : "Decided by",
      uses.filter(decides),
      20,
    ),
    ...section("Missing from later releases", uses.filter(isLate), 20),
    ...section(
      showsAll ? "The rest" : "Next",
      showsAll ? rest : rest.filter(({ lacking }) => lacking.length > 0),
      5,
    ),
    ...section("Optional", optional, 5),
    ...(unjudged.length > 0 ? [heading("Not judged")] : []),
    ...[...groupBy(unjudged, ({ kind }) => kind)].flatMap(([kind, all]) => [
      paragraph(reasons[kind]),
      ...rowsOf(all.map(unjudgedRow), showsAll ? Infinity : 5),
    ]),
  ];
}

function summaryOf({ oldest, after, releases, uses, optional, arch }: Needs): Block[] {
  const labels = releases.map(({ release }) => release);
  const span = labels.length > 1 ? `${labels[0]} to ${labels.at(-1)}` : labels[0];
  const count = uses.length + optional.length;
  const basis = `The program uses ${counted(count, "name")} of the kernel's headers. Judged by ${counted(labels.length, "release")}, ${span}, on ${arch}.`;
  if (oldest === null) {
    const isKnown = releases.every(({ suffices }) => suffices === false);
    const verdict = `No release ${isKnown ? "has" : "is known to have"} all that the program uses.`;
    return [paragraph(strong(verdict)), paragraph(basis)];
  }
  const start = labels.indexOf(oldest);
  const isFirst = releases.slice(0, start).every(({ suffices }) => suffices === null);
  let verdict = `Needs ${oldest}.`;
  if (count === 0) verdict = "No name of the kernel's headers was found in the program.";
  else if (isFirst) verdict = `Needs nothing newer than ${oldest}.`;
  else if (after !== undefined) verdict = `Needs a release ${whenText(after, oldest)}.`;
  const short = releases.filter(({ suffices }, n) => n > start && suffices === false);
  const gaps = spansOf(
    short.map(({ release }) => release),
    labels,
  );
  if (short.length > 0) verdict += ` Something that it uses is missing from ${gaps}.`;
  return [paragraph(strong(verdict)), paragraph(basis)];
}

type Row = readonly [name: string, fact: string, place: string];

function rowOf({ name, since, exact, after, gone, at, dependsOn }: NeededName): Row {
  const arrival = since === null ? "in none of them" : arrivalText({ since, exact, after });
  const facts = [
    arrival,
    gone && `gone by ${gone}`,
    dependsOn && `depends on ${listed(dependsOn, 2)}`,
  ];
  return [name, facts.filter(Boolean).join(", "), formatPlace(at)];
}

const reasons: Record<NotJudged["kind"], string> = {
  unknown: "These look like the kernel's names, but no release has them:",
  unread: "These files were not found, so a name that they define may have been counted:",
  member: "The type that has these members is not plain from the code:",
  pasted: "Macros make names that start with these:",
  computed: "The names that are taken from these modules are computed:",
  library: "The program gets these from the C library. The kernel's headers have them since:",
  namesake: "Headers that the program does not include have these names, since:",
  moved: "The program may get these through a library. Its own includes give them since:",
  netlink: "These netlink families may be far older than their specifications:",
  call: "These functions of the C library may need system calls that came in:",
  release: "The headers that would have these could not be read in:",
};

function unjudgedRow({ name, since, releases = [], at }: NotJudged): Row {
  return [name, since ?? listed(releases, 2), formatPlace(at)];
}

function list(title: string, rows: readonly Row[], most: number): Block[] {
  return rows.length > 0 ? [heading(title), ...rowsOf(rows, most)] : [];
}

function rowsOf(rows: readonly Row[], most: number): Block[] {
  const shown = rows.length > most + 1 ? rows.slice(0, most) : rows;
  const children: Block[] = [table(shown.map(([name, ...rest]) => [literal(name), ...rest]))];
  if (shown !== rows) children.push(paragraph(`and ${rows.length - most} more; --all lists them`));
  return [{ type: "blockQuote", children }];
}
