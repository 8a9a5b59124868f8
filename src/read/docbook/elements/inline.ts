import type { Inline, Span } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { isBlank, partition, wordsOf, xmlText } from "../xml/nodes.js";
import { type InlineRule, joined, type Rules } from "./rule.js";

const plain: InlineRule = (element, page) => page.inlines(element.children);

const literal: InlineRule = (element, page) => [
  { type: "literal", children: plain(element, page) },
];

const span =
  (tag: Span["tag"]): InlineRule =>
  (element, page) => [{ type: "span", tag, children: plain(element, page) }];

const between =
  (before: string, after: string): InlineRule =>
  (element, page) => [text(before), ...plain(element, page), text(after)];

/** For elements whose children are a sequence, with nothing written between them. */
const separatedBy =
  (separator: string): InlineRule =>
  (element, page) => {
    const parts = element.children.filter((child) => !isBlank(child));
    return joined(
      parts.map((part) => page.line([part])),
      separator,
    );
  };

const emphasis: InlineRule = (element, page) => {
  const isStrong = /^(bold|strong)$/.test(element.attributes.get("role") ?? "");
  return [{ type: isStrong ? "strong" : "emphasis", children: plain(element, page) }];
};

const argument: InlineRule = (element, page) => {
  const choice = element.attributes.get("choice");
  const [open, close] = choice === "plain" ? ["", ""] : choice === "req" ? ["{", "}"] : ["[", "]"];
  const content = (element.name === "group" ? separatedBy(" | ") : plain)(element, page);
  const repeat = element.attributes.get("rep") === "repeat" ? "..." : "";
  return [text(` ${open}`), ...content, text(repeat + close)];
};

const indexTerm: InlineRule = (element, page) => {
  const [[primary], others] = partition(element.children, "primary");
  const subterm = others.map(wordsOf).filter(Boolean).join(", ");
  const id = page.newId("index");
  page.indexEntries.push({ term: wordsOf(primary ?? ""), id, ...(subterm && { subterm }) });
  return [{ type: "target", ids: [id] }];
};

const problem: InlineRule = (element): Inline[] => [
  {
    type: "inlineProblem",
    value: xmlText(element),
    message: element.attributes.get("message") ?? "",
    at: element.at,
  },
];

export const inlineRules: Rules<InlineRule> = {
  "literal code constant symbol token type varname envar option property": literal,
  "methodname classname parameter returnvalue structfield": literal,
  "errorcode errorname errortext filename systemitem uri command computeroutput prompt": literal,
  "markup sgmltag tag": literal,
  "phrase application hardware productname productnumber database medialabel": plain,
  "guibutton guiicon guilabel guimenu guimenuitem guisubmenu accel interface": plain,
  "firstname surname othername honorific lineage orgname orgdiv jobtitle shortaffil": plain,
  "street city state postcode country pob phone fax otheraddr year holder": plain,
  "refentrytitle refname refpurpose funcdef paramdef modifier initializer": plain,
  "emphasis foreignphrase wordasword lineannotation": emphasis,
  "abbrev acronym": span("abbr"),
  "keycap keycode keysym userinput": span("kbd"),
  citetitle: span("cite"),
  replaceable: span("var"),
  subscript: span("sub"),
  superscript: span("sup"),
  quote: between("“", "”"),
  "citation optional": between("[", "]"),
  "manvolnum funcparams": between("(", ")"),
  trademark: between("", "™"),
  void: () => [text("void")],
  varargs: () => [text("...")],
  sbr: () => [{ type: "lineBreak" }],
  anchor: plain,
  citerefentry: separatedBy(""),
  personname: separatedBy(" "),
  keycombo: separatedBy("+"),
  menuchoice: separatedBy(" → "),
  "arg group": argument,
  indexterm: indexTerm,
  "#inline-problem": problem,
};
