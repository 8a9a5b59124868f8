import { element, textIn } from "../../../emit/html/hast.js";
import { counted } from "../../../text/counted.js";
import { listed } from "../../../text/listed.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import { referenceIndex } from "../../layout/places.js";
import type { ReferenceView } from "../views.js";
import { badges, link, table, titles } from "./parts.js";

export const renderReferenceIndex: Renderer<ReferenceView> = (view, { path, theme }) => {
  const { release, arches, headers, interfaces } = view;
  const { title } = referenceIndex;
  const rows = headers.map(({ name, arches: own, counts, badges: dates }) =>
    element("tr", {}, [
      element("td", {}, [
        link(name),
        ...badges(dates),
        ...(own.length < arches.length ? [textIn("small", ` only on ${own.join(", ")}`)] : []),
      ]),
      ...counts.map((count) => textIn("td", count === 0 ? "" : `${count}`)),
    ]),
  );
  const lead = `The userspace API of ${release.label}, documented or not, laid out for ${listed(arches)}`;
  const lacking = interfaces.length > 0 ? "types or constants" : "userspace API";
  const heads = titles("Header", "Ioctls", "Records", "Enums", "Constants");
  const body =
    rows.length === 0
      ? [textIn("p", `This release defines and documents no ${lacking}.`)]
      : [
          textIn("p", `${lead}, on ${counted(rows.length, "page")}.`),
          table("headers", heads, rows),
        ];
  if (interfaces.length > 0) {
    const items = interfaces.map((page) => element("li", {}, [link(page)]));
    body.push(textIn("h2", "System calls, netlink and attributes"), element("ul", {}, items));
  }
  const article = element("article", { className: ["reference"] }, [textIn("h1", title), ...body]);
  return layOut({ path, title, article, release }, theme);
};
