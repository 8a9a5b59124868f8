import { fromHtml } from "hast-util-from-html";
import { defaultSchema, type Schema, sanitize } from "hast-util-sanitize";
import type { Html } from "./hast.js";

/** GitHub's rules, less whatever would load a file, since a site loads nothing from elsewhere. */
const schema: Schema = {
  ...defaultSchema,
  tagNames: defaultSchema.tagNames?.filter((tag) => !["img", "picture", "source"].includes(tag)),
  strip: ["script", "style"],
};

/** An author's own HTML, without anything that could run or load. */
export function safeHtml(markup: string): Html[] {
  const clean = sanitize(fromHtml(markup, { fragment: true }), schema);
  return clean.type === "root" ? clean.children.filter((node) => node.type !== "doctype") : [];
}
