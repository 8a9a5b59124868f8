// The `sectnum` directive.
import type { Block, Root } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { directive, type Options, type Parser } from "../directive.js";
import { anyText, integer } from "../options.js";

const options = { depth: integer, start: integer, prefix: anyText, suffix: anyText };

function createRequest(): { options?: Options<typeof options> } {
  return {};
}

export const sectnum = directive({
  options,
  run(call, parser) {
    parser.state(createRequest).options = call.options;
    return [];
  },
});

export function numberSections(root: Root, parser: Parser): void {
  const request = parser.state(createRequest).options;
  if (!request) return;
  const { depth = Infinity, start = 1, prefix = "", suffix = "" } = request;
  const number = (blocks: readonly Block[], parents: readonly number[]): void => {
    let next = parents.length === 0 ? start : 1;
    for (const block of blocks) {
      if (block.type !== "section" || block.children[0]?.type !== "heading") continue;
      const numbers = [...parents, next++];
      const children = [text(`${prefix}${numbers.join(".")}${suffix}\u00a0`)];
      block.children[0].children.unshift({
        type: "span",
        tag: "span",
        classes: ["sectnum"],
        children,
      });
      if (numbers.length < depth) number(block.children, numbers);
    }
  };
  number(root.children, []);
}
