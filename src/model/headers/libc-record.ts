import { type Arch, archNamed } from "../../c/arch.js";
import { Installation } from "../../c/install/installation.js";
import { UnitReader } from "../../c/unit.js";
import { memorySource } from "../../source/memory.js";
import type { ApiRecord } from "../model.js";
import { HeaderContext } from "./context.js";
import { noFacts } from "./facts.js";
import { type HeaderFacts, readHeaders } from "./index.js";
import { recordEntry } from "./records.js";

/** A struct of the C library, such as `timeval`, for a source that has no headers. */
export function libcRecord(name: string, arch: Arch): ApiRecord | undefined {
  if (!SELF_CONTAINED.has(name)) return undefined;
  const reader = new UnitReader(new Installation(memorySource({}), arch));
  const type = reader.tag(name);
  if (!type?.definition || type.kind === "enum") return undefined;
  const context = new HeaderContext("", reader.prelude, reader);
  return recordEntry(context, name, type, type.definition);
}

/** Those that hold no other record. */
const SELF_CONTAINED = new Set(["timespec", "timeval", "sockaddr", "sockaddr_storage"]);

/** The entries of headers that are part of kerndoc, given as their text by their name. */
export function readOwnHeaders(
  texts: Readonly<Record<string, string>>,
  archName: string,
): HeaderFacts {
  const arch = archNamed(archName);
  if (!arch) return noFacts();
  const files = Object.entries(texts).map(([name, text]) => [`include/uapi/${name}`, text]);
  // The only complaint is that they come without a folder for the architecture.
  return readHeaders(memorySource(Object.fromEntries(files)), arch, Object.keys(texts), () => {});
}
