// Roles that only style their text. The class `verbatim` keeps smart punctuation away.
import type { Inline, Span } from "../../../tree/nodes.js";
import { literal, text } from "../../../tree/text.js";
import type { Role } from "../directive.js";

function styled(type: "emphasis" | "strong" | "literal", ...classes: string[]): Role {
  return (call) => [{ type, children: [text(call.text)], ...(classes.length > 0 && { classes }) }];
}

function tagged(tag: Span["tag"]): Role {
  return (call) => [{ type: "span", tag, children: [text(call.text)] }];
}

/** Code in which `{name}` is a placeholder. */
const sample: Role = ({ name, text: words }) => {
  const unbraced = (part: string): Inline => text(part.replace(/\\([\\{}])/g, "$1"));
  const children = words
    .split(/(?<!\\)\{([^{}]+)\}/)
    .map(
      (part, index): Inline =>
        index % 2 ? { type: "emphasis", children: [unbraced(part)] } : unbraced(part),
    )
    .filter((node) => node.type !== "text" || node.value !== "");
  return [{ type: "literal", classes: [name], children }];
};

/** `&` marks the key that picks an item, and `-->` leads to a submenu. */
const interfaceLabel: Role = ({ name, text: words }) => {
  const label = (name === "menuselection" ? words.replaceAll("-->", "‣") : words).replace(
    /&(\S)/g,
    "$1",
  );
  return [{ type: "span", tag: "span", classes: [name], children: [text(label)] }];
};

/** `LIFO (last in, first out)` */
const abbreviation: Role = ({ text: words }) => {
  const open = words.endsWith(")") ? words.indexOf("(") : -1;
  if (open < 0) return [{ type: "span", tag: "abbr", children: [text(words)] }];
  const children = [text(words.slice(0, open).trim())];
  return [{ type: "span", tag: "abbr", title: words.slice(open + 1, -1), children }];
};

export const styleRoles: Record<string, Role> = {
  ab: tagged("abbr"),
  abbr: abbreviation,
  abbreviation: tagged("abbr"),
  ac: tagged("abbr"),
  acronym: tagged("abbr"),
  code: ({ raw }) => [literal(raw)],
  command: styled("strong", "command", "verbatim"),
  dfn: tagged("dfn"),
  emphasis: styled("emphasis"),
  file: sample,
  guilabel: interfaceLabel,
  kbd: tagged("kbd"),
  literal: styled("literal"),
  mailheader: styled("emphasis", "mailheader", "verbatim"),
  makevar: styled("strong", "makevar", "verbatim"),
  math: ({ raw, at }) => [{ type: "math", value: raw, at }],
  menuselection: interfaceLabel,
  mimetype: styled("emphasis", "mimetype", "verbatim"),
  newsgroup: styled("emphasis", "newsgroup", "verbatim"),
  program: styled("strong", "program", "verbatim"),
  regexp: styled("literal", "regexp"),
  samp: sample,
  strong: styled("strong"),
  sub: tagged("sub"),
  subscript: tagged("sub"),
  sup: tagged("sup"),
  superscript: tagged("sup"),
  t: tagged("cite"),
  title: tagged("cite"),
  "title-reference": tagged("cite"),
};
