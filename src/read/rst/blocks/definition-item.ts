import type { Place } from "../../../diagnostics/place.js";
import type { Block, DefinitionItem, Inline } from "../../../tree/nodes.js";

export function definitionItem(term: Inline[], definition: Block[], at: Place): DefinitionItem {
  return {
    type: "definitionItem",
    children: [
      { type: "term", children: term, at },
      { type: "definition", children: definition, at },
    ],
    at,
  };
}
