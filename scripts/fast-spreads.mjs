// In Node 20, `{ ...place, line }` takes over a microsecond if `place` has no `line`. V8 clones the
// object in a way that shares no hidden class with the next clone, so it makes a new class for each.
// Those classes fill the old generation, and slow down every function that reads such an object.
// V8 clones only for a literal that begins with a spread of one object, so an empty spread put
// before that avoids it, and means the same.
import { parse } from "acorn";

/** `code` with `...null,` at the start of each literal that spreads an object and adds to it. */
export function withFastSpreads(code) {
  const starts = [];
  const visit = (node) => {
    if (node.type === "ObjectExpression" && node.properties.length > 1) {
      const [first] = node.properties;
      if (first.type === "SpreadElement") starts.push(node.start + 1);
    }
    for (const child of Object.values(node)) if (typeof child === "object" && child) visit(child);
  };
  visit(parse(code, { ecmaVersion: "latest", sourceType: "module" }));
  const cuts = [0, ...starts.sort((a, b) => a - b)];
  return cuts.map((start, n) => code.slice(start, cuts[n + 1])).join("...null,");
}
