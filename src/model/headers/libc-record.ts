import type { Arch } from "../../c/arch.js";
import { findExports } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { UnitReader } from "../../c/unit.js";
import { memorySource } from "../../source/memory.js";
import type { ApiRecord } from "../model.js";
import { HeaderContext } from "./context.js";
import type { HeaderFacts } from "./facts.js";
import { readSharedHeader } from "./index.js";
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

/** The entries of a header that is part of kerndoc. `text` includes no other. */
export function readOwnHeader(name: string, text: string, arch: Arch): HeaderFacts {
  const source = memorySource({ [`include/uapi/${name}`]: text });
  const sharing = { exports: findExports(source, arch), repeats: false };
  // The only complaint is that it comes without a folder for the architecture.
  return readSharedHeader(source, arch, name, () => {}, sharing);
}
