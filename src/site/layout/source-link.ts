import type { Element } from "hast";
import type { Place } from "../../diagnostics/place.js";
import { added, element, htmlText } from "../../emit/html/hast.js";
import { relativeUrl } from "../../emit/html/urls.js";
import type { Theme } from "./template.js";

/** A link to a line of the release `label` on the web, if the configuration says where that is. */
export function sourceLink({ sourceUrl }: Theme, label: string, { file, line }: Place): Element[] {
  if (sourceUrl === undefined || file === "") return [];
  const href = sourceUrl
    .replaceAll("{label}", encodeURIComponent(label))
    .replaceAll("{path}", relativeUrl("", file))
    .replaceAll("{line}", `${Math.max(line, 1)}`);
  const properties = { className: ["source-link"], href, title: `${file}:${line}` };
  return [added(element("a", properties, [htmlText("source")]))];
}
