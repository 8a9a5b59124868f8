import type { Block, DefinitionItem, Inline } from "../../../tree/nodes.js";
import type { Place } from "../../../tree/place.js";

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
