import { fromHtml } from "hast-util-from-html";
import temml from "temml";
import type { Html } from "./hast.js";

/** TeX as MathML, which browsers draw without a script. Throws for TeX that is not valid. */
export function mathMl(tex: string, displayMode: boolean): Html[] {
  const markup = temml.renderToString(displayMode ? aligned(tex) : tex, {
    displayMode,
    throwOnError: true,
  });
  return fromHtml(markup, { fragment: true }).children.filter((node) => node.type !== "doctype");
}

/** As in Sphinx, a blank line parts equations, and `&` and `\\` work without an environment. */
function aligned(tex: string): string {
  const equations = tex.trim().split(/\n\s*\n/);
  const needsRows = equations.length > 1 || /&|\\\\/.test(tex);
  if (!needsRows || /^\s*\\begin\{(?:align|eqnarray|equation|gather)/.test(tex)) return tex;
  return `\\begin{aligned}${equations.join("\\\\")}\\end{aligned}`;
}
