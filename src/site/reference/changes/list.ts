// The stylesheet does the filtering. Whatever belongs to a verdict has that verdict for a class,
// and shows while its checkbox is ticked; a header that is the URL's target hides the others.
import type { Element } from "hast";
import { groupBy, sortedBy } from "../../../collections/order.js";
import { type Verdict, verdicts } from "../../../diff/verdict.js";
import { element, type Html, htmlText, textIn } from "../../../emit/html/hast.js";
import { counted } from "../../../text/counted.js";
import type { ChangeLine, Changes } from "./view.js";

type Group = readonly [title: string, lines: readonly ChangeLine[]];

const meanings: Record<Verdict, string> = {
  docs: "Only the description changed",
  compatible: "Old binaries and old source still work",
  review: "Safe only if the kernel takes care",
  "source-break": "The same bytes, but old source no longer compiles",
  "abi-break": "Old binaries misbehave",
};

/** All of a page of changes but its title. `top` is the URL of the site's top folder. */
export function changeList(changes: Changes, top: string): Element[] {
  const { from, to, arches, notes, gaps, scope, lines } = changes;
  const where = arches.length > 0 ? ` on ${arches.join(", ")}` : "";
  const lead = [
    textIn("p", `How the userspace API changed from ${from} to ${to}${where}, worst first.`),
    ...(scope ? [scopeNote(scope)] : []),
    ...(gaps.length > 0 ? [gapNote(gaps)] : []),
    ...notes.map((note) => textIn("p", note, "admonition")),
  ];
  if (lines.length === 0) {
    const isWhole = !scope && notes.length + gaps.length === 0;
    return [
      ...lead,
      textIn("p", `No changes were found${isWhole ? "" : " in what was compared"}.`),
    ];
  }
  const groups = [...groupBy(lines, ({ group }) => group)];
  const nothing = textIn(
    "p",
    "No verdict is ticked. Tick one above to see its changes.",
    "none-ticked",
  );
  return [
    ...lead,
    verdictFilter(lines),
    headerFilter(groups),
    nothing,
    ...groups.map((one) => section(one, top)),
  ];
}

function scopeNote(scope: readonly string[]): Element {
  const summary =
    `This site was built from a part of the documentation, so it compares only the ${counted(scope.length, "header")} ` +
    "that this part describes. The other headers, system calls, netlink and sysfs are left out.";
  return element("details", { className: ["scope"] }, [
    textIn("summary", summary),
    textIn("p", scope.join(", ")),
  ]);
}

function gapNote(gaps: readonly string[]): Element {
  const summary = `Incomplete: ${counted(gaps.length, "file")} could not be compared.`;
  const parts = [textIn("summary", summary), ...gaps.map((gap) => textIn("p", gap))];
  return element("details", { className: ["scope"], open: gaps.length <= 3 }, parts);
}

function verdictFilter(lines: readonly ChangeLine[]): Element {
  const boxes = verdicts.toReversed().flatMap((verdict) => {
    const count = lines.filter((line) => line.verdict === verdict).length;
    if (count === 0) return [];
    const box = element("input", { type: "checkbox", id: `show-${verdict}`, checked: true });
    const words = [box, verdictBadge(verdict), htmlText(` ${count}`)];
    return [element("label", { title: meanings[verdict] }, words)];
  });
  return element("fieldset", { id: "_verdicts" }, [textIn("legend", "Verdicts"), ...boxes]);
}

function headerFilter(groups: readonly Group[]): Element {
  const items = sortedBy(groups, ([title]) => title).map((group) => {
    const [title, lines] = group;
    const link = element("a", { href: `#${encodeURI(idOf(group))}` }, [htmlText(title)]);
    return element("li", { className: classesOf(group) }, [
      link,
      textIn("small", ` ${lines.length}`),
    ]);
  });
  return element("details", { open: groups.length <= 24 }, [
    textIn("summary", `Show one header of ${groups.length}`),
    element("ul", {}, items),
  ]);
}

function section(group: Group, top: string): Element {
  const [title, lines] = group;
  const classes = classesOf(group);
  return element("section", { id: idOf(group), className: classes }, [
    textIn("h2", title),
    element("a", { className: ["all"], href: "#_verdicts" }, [htmlText("Show all headers")]),
    textIn("p", `Its changes are hidden: tick ${classes.join(" or ")} above.`, "none-ticked"),
    element(
      "ul",
      {},
      lines.map((line) => item(line, top)),
    ),
  ]);
}

function item(line: ChangeLine, top: string): Element {
  const { verdict, change, kind, name, url, remarks, releases } = line;
  const linked = url === "" ? htmlText(name) : element("a", { href: top + url }, [htmlText(name)]);
  const words: Html[] = [
    verdictBadge(verdict),
    htmlText(change === "differs" ? ` table and header differ on ${kind} ` : ` ${change} ${kind} `),
    element("code", {}, [linked]),
    ...(releases ? [textIn("small", ` by ${releases.join(", ")}`)] : []),
    ...remarks.map((remark) => textIn("p", remark)),
  ];
  return element("li", { className: [verdict] }, words);
}

export function verdictBadge(verdict: Verdict): Element {
  return textIn("b", verdict, `verdict-${verdict}`);
}

/** A saved model may call a header anything, and `encodeURI` refuses half of a surrogate pair. */
function idOf([title]: Group): string {
  return title.replace(/[\s#\p{Surrogate}]/gu, "-");
}

function classesOf([, lines]: Group): string[] {
  return [...new Set(lines.map(({ verdict }) => verdict))];
}
