import type { Arch } from "../../c/arch.js";
import { Installation } from "../../c/install/installation.js";
import { UnitReader } from "../../c/unit.js";
import { memorySource } from "../../source/memory.js";
import type { ApiRecord } from "../model.js";
import { HeaderContext } from "./context.js";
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
