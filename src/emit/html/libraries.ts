import type { Root } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { Highlight } from "./highlight.js";

/** The heavy libraries that a page needs. Most pages need none, so each loads on first use. */
export interface Libraries {
  readonly highlighters: ReadonlyMap<string, Highlight | undefined>;
  readonly math: typeof import("./math.js") | undefined;
  readonly rawHtml: typeof import("./raw.js") | undefined;
}

export async function loadLibraries(tree: Root): Promise<Libraries> {
  const languages = new Set<string>();
  let math = false;
  let rawHtml = false;
  walk(tree, (node) => {
    if (node.type === "codeBlock" && node.language) languages.add(node.language);
    else if (node.type === "math" || node.type === "mathBlock") math = true;
    else if (node.type === "rawHtml") rawHtml = true;
    return undefined;
  });
  const highlighters = new Map<string, Highlight | undefined>();
  for (const language of languages) {
    highlighters.set(language, (await import("./highlight.js")).highlighterFor(language));
  }
  return {
    highlighters,
    math: math ? await import("./math.js") : undefined,
    rawHtml: rawHtml ? await import("./raw.js") : undefined,
  };
}
