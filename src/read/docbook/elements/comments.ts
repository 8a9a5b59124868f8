import type { Inline } from "../../../tree/nodes.js";
import { commentBlocks } from "../../comments/blocks.js";
import { apiId } from "../template/lines.js";
import { plainProse } from "../template/prose.js";
import { wordsOf } from "../xml/nodes.js";
import { linkTo } from "./links.js";
import type { BlockRule, InlineRule, Rules } from "./rule.js";

const comment: BlockRule = (element, page) => {
  const shown = page.comments.get(element);
  if (!shown) return [];
  if (shown.kind === "overview") return plainProse(shown.text, shown.at.file);
  return commentBlocks(shown, { anchors: page, scope: "", prose: plainProse });
};

/** The name of a function or a struct links to its page, if a comment gave the book one. */
const documentedName: InlineRule = (element, page) => {
  const code: Inline = { type: "literal", children: page.inlines(element.children) };
  const name = wordsOf(element).replace(/^struct |\(\)$/g, "");
  const target = page.outline.targets.get(
    apiId(element.name === "function" ? name : `struct ${name}`),
  );
  return [target ? linkTo(target, [code], element) : code];
};

export const commentRules: Rules<BlockRule> = { "#comment": comment };
export const documentedNameRules: Rules<InlineRule> = { "function structname": documentedName };
