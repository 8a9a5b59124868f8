import type { Element } from "hast";
import { element, type Html, htmlText } from "../../../emit/html/hast.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import type { InterfaceItem, InterfacesView } from "../views.js";
import { valueList } from "./header.js";
import { badges, link, textIn } from "./parts.js";

export const renderInterfacePage: Renderer<InterfacesView> = (view, { path, theme }) => {
  const { release, title, items } = view;
  const groups = items.flatMap((item) => item.groups);
  const article = element("article", { className: ["reference"] }, [
    textIn("h1", title),
    element("ul", { className: ["values"] }, items.map(line)),
    ...groups.flatMap(([heading, lines]) => [
      textIn("h2", heading),
      valueList(lines, () => undefined),
    ]),
  ]);
  return layOut({ path, title, article, release }, theme);
};

function line({ id, name, summary, description, file, ...item }: InterfaceItem): Element {
  const children: Html[] = [
    htmlText(name),
    element("b", {}, [htmlText(" "), ...summary.map(link)]),
    ...badges(item.badges),
  ];
  const remark = [description, file && `(${file})`].filter(Boolean).join(" ");
  if (remark !== "") children.push(textIn("small", remark));
  return element("li", { id }, children);
}
