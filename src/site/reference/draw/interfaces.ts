import type { Element } from "hast";
import { permalink } from "../../../emit/html/blocks.js";
import { element, htmlText, textIn } from "../../../emit/html/hast.js";
import type { OutlineSection } from "../../../link/summary.js";
import { listed } from "../../../text/listed.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import { withLinks } from "../plan/prose.js";
import type { InterfaceItem, InterfacesView } from "../views.js";
import { sideBySide } from "./arches.js";
import { badges, link } from "./parts.js";
import { remark, valueAtRight, valueList } from "./values.js";

export const renderInterfacePage: Renderer<InterfacesView> = (view, { path, theme }) => {
  const { release, navigation, title, arches, items } = view;
  const groups = items
    .flatMap((item) => item.groups)
    .map(([heading, lines]) => ({
      id: `all.${heading.toLowerCase().replace(/[^\w-]+/g, "-")}`,
      heading,
      lines,
    }));
  const article = element("article", { className: ["reference"] }, [
    textIn("h1", title),
    ...(arches.length > 0 ? [textIn("p", `Numbers on ${listed(arches)}.`, "origin")] : []),
    element(
      "ul",
      { className: ["values"] },
      items.map((item) => line(item, arches)),
    ),
    ...groups.map(({ id, heading, lines }) =>
      element("section", { id }, [
        element("h2", {}, [htmlText(heading), permalink(id)]),
        valueList(lines, [], () => undefined),
      ]),
    ),
  ]);
  const children = groups.map(
    ({ id, heading }): OutlineSection => ({ type: "section", id, title: heading, children: [] }),
  );
  const outline: OutlineSection[] = [{ type: "section", id: "", title, children }];
  return layOut({ path, title, article, release, navigation, outline }, theme);
};

function line(item: InterfaceItem, arches: readonly string[]): Element {
  const { id, name, value, signature, description, file } = item;
  return element("li", { id }, [
    valueAtRight(value, arches),
    htmlText(` ${name}`),
    ...(signature.length > 0 ? [parameters(signature)] : []),
    ...badges(item.badges),
    ...remark(withLinks([description, file && `(${file})`].filter(Boolean).join(" "))),
  ]);
}

/** The number says which architectures have the call, so these name theirs only where they differ. */
function parameters(signature: InterfaceItem["signature"]): Element {
  const having = signature.flatMap(([arches]) => arches);
  const words = sideBySide(signature, having, (pieces) => pieces.map(link));
  return element("span", { className: ["parameters"] }, words);
}
