import type { Inline, Text } from "../../tree/nodes.js";

/** Collapses white space as a browser does, across elements, and trims both ends. In place. */
export function collapseSpaces(nodes: Inline[]): Inline[] {
  /** The text that the line ends with so far, if it ends with text. */
  let last: Text | undefined;
  let afterSpace = true;

  function collapse(run: Inline[]): Inline[] {
    const kept: Inline[] = [];
    for (const node of run) {
      if (node.type !== "text") {
        kept.push(node);
        if ("children" in node) node.children = collapse(node.children);
        else if (node.type !== "target") [last, afterSpace] = [undefined, false];
        continue;
      }
      const spaced = node.value.replace(/[ \t\n]+/g, " ");
      const value = afterSpace && spaced.startsWith(" ") ? spaced.slice(1) : spaced;
      if (value === "") continue;
      afterSpace = value.endsWith(" ");
      if (last && kept.at(-1) === last) {
        last.value += value;
      } else {
        last = { type: "text", value };
        kept.push(last);
      }
    }
    return kept;
  }

  const collapsed = collapse(nodes);
  if (last && afterSpace) last.value = last.value.slice(0, -1);
  if (last?.value === "" && collapsed.at(-1) === last) collapsed.pop();
  return collapsed;
}
