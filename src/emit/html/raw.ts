import { fromHtml } from "hast-util-from-html";
import { defaultSchema, type Schema, sanitize } from "hast-util-sanitize";
import { limits } from "../../diagnostics/limits.js";
import type { Html } from "./hast.js";

/** GitHub's rules, less whatever would load a file, since a site loads nothing from elsewhere. */
const schema: Schema = {
  ...defaultSchema,
  tagNames: defaultSchema.tagNames?.filter((tag) => !["img", "picture", "source"].includes(tag)),
  strip: ["script", "style"],
};

/** An author's own HTML, without anything that could run or load; undefined if nested too deeply. */
export function safeHtml(markup: string): Html[] | undefined {
  if (isTooDeep(markup)) return undefined;
  try {
    const clean = sanitize(fromHtml(markup, { fragment: true }), schema);
    return clean.type === "root" ? clean.children.filter((node) => node.type !== "doctype") : [];
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Elements that have no end tag, or need none. */
const neverClosed = /^(?:br|hr|img|input|link|meta|wbr|col|p|li|d[dt]|t[dhr]|option)$/;

/** The parser's time grows with the square of the depth, so that is measured before it runs. */
function isTooDeep(markup: string): boolean {
  const open: string[] = [];
  for (const [, slash, name = ""] of markup.toLowerCase().matchAll(/<(\/?)([a-z][\w-]*)/g)) {
    if (neverClosed.test(name)) continue;
    if (!slash) open.push(name);
    else if (open.at(-1) === name) open.pop();
    if (open.length > limits.nestingDepth) return true;
  }
  return false;
}
