import { fromHtml } from "hast-util-from-html";
import temml from "temml";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Html } from "./hast.js";

/** TeX as MathML, which browsers draw without a script. Throws for TeX that is not valid. */
export function mathMl(tex: string, displayMode: boolean): Html[] {
  if (braceDepth(tex) > limits.nestingDepth) throw new Error(pastLimit("nestingDepth", "it"));
  const markup = temml.renderToString(displayMode ? aligned(tex) : tex, {
    displayMode,
    throwOnError: true,
  });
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

/** As in Sphinx, a blank line parts equations, and `&` and `\\` work without an environment. */
function aligned(tex: string): string {
  const equations = tex.trim().split(/\n\s*\n/);
  const needsRows = equations.length > 1 || /&|\\\\/.test(tex);
  if (!needsRows || /^\s*\\begin\{(?:align|eqnarray|equation|gather)/.test(tex)) return tex;
  return `\\begin{aligned}${equations.join("\\\\")}\\end{aligned}`;
}
