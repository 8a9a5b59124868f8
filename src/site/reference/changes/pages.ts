// The renderers of the files that files.ts plans.

import { element, htmlText, textIn } from "../../../emit/html/hast.js";
import { relativeUrl } from "../../../emit/html/urls.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import { changesPage } from "../../layout/places.js";
import type { SpanPage, StepPage } from "./files.js";
import { changeList } from "./list.js";
import { type Changes, changesCallback, dataPath } from "./view.js";

export const renderChangesPage: Renderer<StepPage> = (input, { path, theme }) => {
  const { changes, release, searchIn, others } = input;
  const title = release
    ? `${changesPage.title} since ${changes.from}`
    : `${changesPage.title} from ${changes.from} to ${changes.to}`;
  const links = others.flatMap(([words, to]) => [
    element("a", { href: relativeUrl(path, to) }, [htmlText(words)]),
    htmlText(". "),
  ]);
  const article = element("article", { className: ["changes"] }, [
    textIn("h1", title),
    ...(links.length > 0 ? [element("p", { className: ["origin"] }, links)] : []),
    ...changeList(changes, relativeUrl(path, "")),
  ]);
  const place = release ? { release } : ({ searchIn, layout: "landing" } as const);
  return layOut({ path, title, article, ...place }, theme);
};

/** The byte order mark names its encoding, which a server may get wrong. */
export const renderChangesData: Renderer<Changes> = (changes) =>
  `\ufeff${changesCallback}(${JSON.stringify(changes)});\n`;

/** `site/scripts/changes.ts` fills it. Without that, it is a list of the steps. */
export const renderSpanPage: Renderer<SpanPage> = (
  { labels, searchIn, steps },
  { path, theme },
) => {
  const title = `${changesPage.title} between any two releases`;
  const choice = (words: string, name: string, selected: string | undefined) => {
    const options = labels.map((label) =>
      element("option", { selected: label === selected }, [htmlText(label)]),
    );
    return element("label", {}, [htmlText(words), element("select", { name }, options)]);
  };
  const form = element("form", { hidden: true }, [
    choice("From ", "from", labels.at(-2)),
    choice("to ", "to", labels.at(-1)),
  ]);
  const items = steps.toReversed().map(({ from, to, path: page, count }) => {
    const properties = {
      href: relativeUrl(path, page),
      dataFrom: from,
      dataTo: to,
      dataSrc: relativeUrl(path, dataPath(page)),
    };
    const link = element("a", properties, [htmlText(`${labels[from]} to ${labels[to]}`)]);
    return element("li", {}, [link, textIn("small", ` ${count}`)]);
  });
  const article = element("article", { className: ["span"] }, [
    textIn("h1", title),
    form,
    element("details", { open: true }, [
      textIn("summary", "The page of each step"),
      element("ul", {}, items),
    ]),
    element("p", { role: "status" }),
    element("div", { className: ["changes"] }),
    element("script", { src: relativeUrl(path, "_static/changes.js"), defer: true }),
  ]);
  return layOut({ path, title, article, searchIn, layout: "landing" }, theme);
};
