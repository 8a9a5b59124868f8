import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import type { Model } from "./model.js";

/** Reads what `kerndoc model` printed, or throws an `InputError` that says what is wrong. */
export async function parseSavedModel(text: string, file: string): Promise<Model> {
  // Validation recurses, and so does everything that goes on to read the model.
  if (depthOf(text) > deepestJson) {
    throw new InputError(pastLimit("nestingDepth", "a record of this model"), { file, line: 0 });
  }
  // Loading zod takes as long as reading a page, so it waits until there is a model to validate.
  const [{ parseVersionedJson }, { modelSchema }] = await Promise.all([
    import("../config/versioned-json.js"),
    import("./schema.js"),
  ]);
  return parseVersionedJson(text, file, { name: "saved model", version: 1, shape: modelSchema });
}

/** Each inline record is an object in an array; a few more levels lead to the outermost. */
const deepestJson = 2 * limits.nestingDepth + 8;

const [quote, backslash, openBrace, closeBrace, openBracket, closeBracket] = Buffer.from('"\\{}[]');

function depthOf(json: string): number {
  let deepest = 0;
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < json.length; i++) {
    const code = json.charCodeAt(i);
    if (code === quote) quoted = !quoted;
    else if (quoted) i += code === backslash ? 1 : 0;
    else if (code === openBrace || code === openBracket) deepest = Math.max(deepest, ++depth);
    else if (code === closeBrace || code === closeBracket) depth--;
  }
  return deepest;
}
