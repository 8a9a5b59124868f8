import { readVersionedJson } from "../config/versioned-json.js";
import type { Acceptance } from "./diff.js";
import { acceptedSchema } from "./schema.js";

/** Reads a file of accepted changes, or throws an `InputError` that says what to mend. */
export function readAccepted(file: string): Acceptance[] {
  const format = { name: "file of accepted changes", version: 1, shape: acceptedSchema };
  return readVersionedJson(file, format).accepted;
}
