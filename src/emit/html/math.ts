import { fromHtml } from "hast-util-from-html";
import temml from "temml";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Html } from "./hast.js";

/** TeX as MathML, which browsers draw without a script. Throws for TeX that is not valid. */
export function mathMl(tex: string, displayMode: boolean): Html[] {
  if (braceDepth(tex) > limits.nestingDepth) throw new Error(pastLimit("nestingDepth", "it"));
  const formulas = displayMode ? displayedFormulas(tex) : [tex];
  // The library adds a formula's own definitions to `macros`, so that cannot be shared.
  const options = { displayMode, throwOnError: true, macros: { "\\mbox": "\\text" } };
  const markup = formulas.map((formula) => temml.renderToString(formula, options)).join("");
  return fromHtml(markup, { fragment: true }).children.filter((node) => node.type !== "doctype");
}

function braceDepth(tex: string): number {
  let depth = 0;
  let deepest = 0;
  for (const character of tex) {
    if (character === "{") deepest = Math.max(deepest, ++depth);
    else if (character === "}") depth--;
  }
  return deepest;
}

/** An environment that is a whole display, and cannot stand inside another. */
const DISPLAY = /\\begin\{(?:align|alignat|eqnarray|equation|gather|multline)\*?\}/;

/**
 * As in Sphinx, a blank line parts equations, and `&` and `\\` work without an environment.
 * Equations line up with each other, unless they have tags or environments of their own.
 */
function displayedFormulas(tex: string): string[] {
  if (DISPLAY.test(tex)) return [tex.replace(/\\(begin|end)\{eqnarray(\*?)\}/g, "\\$1{align$2}")];
  const equations = tex.trim().split(/\n\s*\n/);
  const isTagged = /\\tag\b/.test(tex);
  // A line break ends any comment, which would otherwise swallow what is added.
  return (isTagged ? equations : [equations.join("\n\\\\")]).map((rows) =>
    /&|\\\\/.test(rows) ? `\\begin{aligned}${rows}\n\\end{aligned}` : rows,
  );
}
