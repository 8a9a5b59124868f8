import type { Block, Root } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";

/** docutils wants content on both sides of a transition. One that lacks it is shown all the same. */
export function checkTransitions(root: Root, { context }: Parser): void {
  let previous: Block | undefined;
  const report = ({ at }: Block, message: string): void => {
    if (at) context.report("bad-markup", at, message);
  };
  const visit = (blocks: readonly Block[]): void => {
    for (const block of blocks) {
      const follows = previous?.type ?? "heading";
      if (block.type === "transition" && (follows === "heading" || follows === "transition")) {
        report(block, "this transition has no content before it");
      }
      previous = block;
      if (block.type === "section") visit(block.children);
    }
  };
  visit(root.children);
  if (previous?.type === "transition") report(previous, "this transition has no content after it");
}
