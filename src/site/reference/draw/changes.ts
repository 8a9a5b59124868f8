// The stylesheet does the filtering. Whatever belongs to a verdict has that verdict for a class,
// and shows while its checkbox is ticked; a header that is the URL's target hides the others.
import type { Element } from "hast";
import { sortedBy } from "../../../collections/order.js";
import { type Verdict, verdicts } from "../../../diff/verdict.js";
import { element, type Html, htmlText } from "../../../emit/html/hast.js";
import { fragment } from "../../../emit/html/urls.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import { changesPage } from "../../layout/places.js";
import type { ChangeLine, ChangesView } from "../views.js";
import { link, textIn } from "./parts.js";

type Group = ChangesView["headers"][number];

const meanings: Record<Verdict, string> = {
  docs: "Only the description changed",
  compatible: "Old binaries and old source still work",
  review: "Safe only if the kernel takes care",
  "source-break": "The same bytes, but old source no longer compiles",
  "abi-break": "Old binaries misbehave",
};

export const renderChangesPage: Renderer<ChangesView> = (view, { path, theme }) => {
  const { release, since, notes, headers } = view;
  const title = `${changesPage.title} since ${since}`;
  const body =
    headers.length === 0
      ? [textIn("p", "No changes were found.")]
      : [verdictFilter(headers), headerFilter(headers), ...headers.map(section)];
  const article = element("article", { className: ["changes"] }, [
    textIn("h1", title),
    textIn("p", `How the userspace API changed from ${since} to ${release.label}, worst first.`),
    ...notes.map((note) => textIn("p", note, "admonition")),
    ...body,
  ]);
  return layOut({ path, title, article, release }, theme);
};

function verdictFilter(headers: readonly Group[]): Element {
  const changes = headers.flatMap(([, lines]) => lines);
  const boxes = verdicts.toReversed().flatMap((verdict) => {
    const count = changes.filter(([own]) => own === verdict).length;
    if (count === 0) return [];
    const box = element("input", { type: "checkbox", id: `show-${verdict}`, checked: true });
    const words = [box, verdictBadge(verdict), htmlText(` ${count}`)];
    return [element("label", { title: meanings[verdict] }, words)];
  });
  return element("fieldset", {}, [textIn("legend", "Verdicts"), ...boxes]);
}

function headerFilter(headers: readonly Group[]): Element {
  const items = sortedBy(headers, ([title]) => title).map((group) => {
    const words = [link([group[0], fragment(idOf(group))]), textIn("small", ` ${group[1].length}`)];
    return element("li", { className: classesOf(group) }, words);
  });
  return element("details", { open: headers.length <= 24 }, [
    textIn("summary", `Show one header of ${headers.length}`),
    element("ul", {}, items),
  ]);
}

function section(group: Group): Element {
  const [title, changes] = group;
  const all = element("a", { className: ["all"], href: "#_main" }, [htmlText("Show all headers")]);
  return element("section", { id: idOf(group), className: classesOf(group) }, [
    textIn("h2", title),
    all,
    element("ul", {}, changes.map(item)),
  ]);
}

function item([verdict, change, kind, name, remarks]: ChangeLine): Element {
  const words: Html[] = [
    verdictBadge(verdict),
    htmlText(` ${change} ${kind} `),
    element("code", {}, [link(name)]),
    ...remarks.map((remark) => textIn("p", remark)),
  ];
  return element("li", { className: [verdict] }, words);
}

export function verdictBadge(verdict: Verdict): Element {
  return textIn("b", verdict, `verdict-${verdict}`);
}

function idOf([title]: Group): string {
  return title.replace(/\s/g, "-");
}

function classesOf([, changes]: Group): string[] {
  return [...new Set(changes.map(([verdict]) => verdict))];
}
