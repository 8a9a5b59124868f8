// From Linux 3.1 the media book's Makefile generates its entities, its index of types and its
// header listings. Their names follow conventions, so here they are derived and nothing is run.
import { posix } from "node:path";
import { limits } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";
import type { Source } from "../../../source/source.js";
import type { Entity } from "../xml/doctype.js";
import type { StandIns } from "../xml/expand.js";
import { type XmlElement, xmlElement } from "../xml/nodes.js";
import type { BookFiles } from "./files.js";

const headerFolders = ["include/uapi/linux", "include/linux"].flatMap((folder) => [
  folder,
  `${folder}/dvb`,
]);

const columns = (...widths: number[]): string =>
  widths.map((width, i) => `<colspec colname="c${i + 1}" colwidth="${width}*"/>`).join("") +
  `<spanspec spanname="hspan" namest="c1" nameend="c${widths.length}"/>`;
const descriptor = "A file descriptor from <function>open()</function>.";
const outcome =
  "<para>Returns 0 if it succeeds. Otherwise it returns -1, with the reason in " +
  "<varname>errno</varname>.</para>";

/** What the book's template declares for its pages, which a page given alone has to do without. */
const templateEntities = new Map([
  ["eg", "e.&#160;g."],
  ["ie", "i.&#160;e."],
  ["i2c", "I<superscript>2</superscript>C"],
  ["fd", descriptor],
  ["fe_fd", descriptor],
  ["manvol", "<manvolnum>2</manvolnum>"],
  ["return-value", `<title>Return Value</title>${outcome}`],
  ["return-value-dvb", `<para>RETURN VALUE</para>${outcome}`],
  ["cs-str", columns(1, 1, 2)],
  ["cs-ustr", columns(1, 1, 1, 2)],
  ["cs-def", columns(3, 1, 4)],
  ["v4l-ml", '<ulink url="https://linuxtv.org/lists.php"/>'],
  ["v4l-dvb", '<ulink url="https://linuxtv.org/repo/"/>'],
]);

export function mediaStandIns(source: Source, files: BookFiles): StandIns {
  let pages: Map<string, string> | undefined;
  return {
    replaces: (file) => posix.basename(file) === "media-entities.tmpl",
    entity(name, at) {
      if (!name.startsWith("sub-")) return entityByConvention(name, at);
      pages ??= pageEntities(files);
      return { file: pages.get(name) ?? generatedFile(name, at) };
    },
    file(path, at) {
      const name = posix.basename(path);
      if (name === "media-indices.tmpl") return xmlElement("#type-index", at);
      const moved = files.byName.get(name);
      if (moved !== undefined && moved !== path) return { file: moved };
      return name.endsWith(".h.xml") ? headerListing(name.slice(0, -4), source, at) : undefined;
    },
  };
}

/** `&sub-g-fmt;` is vidioc-g-fmt.xml, and `&sub-capture-c;` is capture.c.xml. */
function pageEntities(files: BookFiles): Map<string, string> {
  const pages = new Map<string, string>();
  for (const [name, path] of files.byName) {
    if (!name.endsWith(".xml")) continue;
    const stem = name.slice(0, -4).replaceAll(".", "-");
    pages.set(`sub-${stem.replace(/^(func|pixfmt|vidioc)-/, "")}`, path);
  }
  return pages;
}

function generatedFile(entity: string, at: Place): string {
  const stem = entity.slice("sub-".length).replace(/-h$/, ".h");
  return posix.join(posix.dirname(at.file), `${stem}.${stem === "media-indices" ? "tmpl" : "xml"}`);
}

function headerListing(header: string, source: Source, at: Place): XmlElement | undefined {
  for (const folder of headerFolders) {
    const text = source.text(`${folder}/${header}`);
    if (text !== undefined) return xmlElement("#header-listing", at, [text]);
  }
  return undefined;
}

function entityByConvention(name: string, at: Place): Entity | XmlElement | undefined {
  const value = templateEntities.get(name);
  if (value !== undefined) return { value };
  const dashes = Number(/^dash-ent-(\d+)$/.exec(name)?.[1]);
  if (dashes <= limits.tableSpan) return { value: "<entry>-</entry>".repeat(dashes) };
  if (/^E[A-Z\d]+$/.test(name)) return { value: `<errorcode>${name}</errorcode> error code` };
  // What a name of C stands for is settled later, once the book's own tables are known.
  const isName = /^[A-Za-z][A-Za-z\d]*(-[A-Za-z\d]+)+$/.test(name);
  return isName ? xmlElement("#c-name", at, [name.replaceAll("-", "_")], { name }) : undefined;
}
