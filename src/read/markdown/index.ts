import type { Reader } from "../reader.js";
import { convertMarkdown } from "./convert.js";

/** Reads CommonMark with GitHub's extensions. */
export const readMarkdown: Reader = (text, context) => {
  const { title, body } = splitFrontMatter(text);
  const tree = convertMarkdown(body, context);
  if (title) tree.metadata.title = title;
  return [{ name: context.name, file: context.file, tree }];
};

/** YAML between two `---` lines is for site generators. Blank lines keep its place. */
function splitFrontMatter(text: string): { title: string | undefined; body: string } {
  const end = /^---\n[\w-]+:/.test(text) ? text.indexOf("\n---\n") : -1;
  if (end === -1) return { title: undefined, body: text };
  const matter = text.slice(0, end + "\n---".length);
  const title = /^title:(.*)$/m
    .exec(matter)?.[1]
    ?.trim()
    .replace(/^(["'])(.*)\1$/, "$2");
  return { title, body: matter.replace(/[^\n]/g, "") + text.slice(matter.length) };
}
