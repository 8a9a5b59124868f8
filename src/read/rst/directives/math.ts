import type { MathBlock } from "../../../tree/nodes.js";
import { directive } from "../directive.js";
import { joinLines } from "../lines.js";
import { makeId, normalizeName } from "../names.js";
import { addClasses, anyText, commonOptions, flag } from "../options.js";

function createEquationCount(): { labelled: number } {
  return { labelled: 0 };
}

/** The name of the label that `:eq:` looks for. Equations have names of their own in Sphinx. */
export function equationLabel(name: string): string {
  return `equation-${normalizeName(name)}`;
}

export const math = directive({
  arguments: { optional: 1, spaces: true },
  options: { ...commonOptions, label: anyText, nowrap: flag, "no-wrap": flag },
  content: "optional",
  run({ arguments: [first = ""], options, content, at }, parser) {
    const source = `${first}\n\n${joinLines(content)}`.trim();
    const block: MathBlock = { type: "mathBlock", value: source, at };
    if (options.class) addClasses(block, options.class);
    const label = options.label ?? options.name;
    if (label) {
      const name = equationLabel(label);
      const id = parser.anchors.claim(makeId(name))
        ? makeId(name)
        : parser.anchors.serial("equation");
      const number = ++parser.state(createEquationCount).labelled;
      block.ids = [id];
      block.value += `\n\\tag{${number}}`;
      parser.anchors.labels.push({ kind: "ref", name, id, title: `(${number})`, at });
    }
    return [block];
  },
});
