import { parseVersionedJson } from "../config/versioned-json.js";
import { decodeText } from "../source/decode.js";
import { readNamedFile } from "../source/named-file.js";
import type { Acceptance } from "./diff.js";
import { acceptedSchema } from "./schema.js";

/** Reads a file of accepted changes, or throws an `InputError` that says what to mend. */
export function readAccepted(file: string): Acceptance[] {
  const format = { name: "file of accepted changes", version: 1, shape: acceptedSchema };
  return parseVersionedJson(decodeText(readNamedFile(file)), file, format).accepted;
}
