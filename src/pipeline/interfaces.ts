// System calls, netlink families and ABI attributes: one query for each part that they are read in.
import type { Arch } from "../c/arch.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { allSettled } from "../engine/settled.js";
import type { Stored, Values } from "../engine/values.js";
import {
  documentationParts,
  lost,
  type Part,
  readPart,
  syscallPart,
} from "../model/interfaces/parts.js";
import { type InterfaceKind, type InterfaceLists, interfaceKinds, kinds } from "../model/kinds.js";
import type { Entry, Unreadable } from "../model/model.js";
import { firstOfEachName } from "../model/order.js";
import type { Release } from "../source/release.js";
import { parseArch } from "./arches.js";
import { exportsOf, sourceOf } from "./environment.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

/** The entries of each part, by kind. A kind that is not here is unknown. */
export type StoredInterfaces = { readonly [K in InterfaceKind]?: readonly Stored<Entry[]>[] };

export interface InterfacesRead {
  readonly stored: StoredInterfaces;
  readonly unreadable: readonly Unreadable[];
  readonly diagnostics: readonly Diagnostic[];
}

interface StoredPart extends Omit<InterfacesRead, "stored"> {
  readonly kind: InterfaceKind;
  readonly entries?: Stored<Entry[]> | undefined;
  /** The family that it specifies, if it is a netlink specification. */
  readonly family?: Pick<Entry, "name" | "defined"> | undefined;
}

export const interfacePart: PipelineQuery<Part & { arch?: string }, StoredPart> = {
  name: "interface part",
  parallel: true,
  async run(part, { values, trace }) {
    const diagnostics: Diagnostic[] = [];
    const target = () => {
      const arch = parseArch(part.arch ?? "");
      return { arch, exports: exportsOf(trace, arch) };
    };
    const read = await readPart(part, sourceOf(trace), target, reportInto(diagnostics));
    const entries = read.entries && values.put(read.entries);
    const [first] = part.kind === "netlink" ? (read.entries ?? []) : [];
    const family = first && { name: first.name, defined: first.defined };
    return { kind: part.kind, entries, family, unreadable: read.unreadable, diagnostics };
  },
};

/** One result for each of `arches`. */
export async function readInterfaces(
  release: Release,
  arches: readonly Arch[],
  pipeline: Pipeline,
): Promise<InterfacesRead[]> {
  const trace = pipeline.traceOf(release);
  const read = (parts: readonly Part[]) => pipeline.engine.memoEach(interfacePart, parts, trace);
  const [common, syscalls] = await allSettled([
    read(documentationParts(sourceOf(trace))),
    read(arches.map(({ name }) => ({ ...syscallPart, arch: name }))),
  ]);
  return syscalls.map((own) => {
    const parts = [own, ...common, ...repeatedFamilies(common)];
    const stored: { [K in InterfaceKind]?: Stored<Entry[]>[] } = {};
    for (const { kind, entries } of parts) {
      if (entries) stored[kind] = [...(stored[kind] ?? []), entries];
    }
    return {
      stored,
      unreadable: parts.flatMap(({ unreadable }) => unreadable),
      diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
    };
  });
}

/** A model has one family of a name, so what a second specification says of it is unknown. */
function repeatedFamilies(parts: readonly StoredPart[]): StoredPart[] {
  const families = parts.flatMap(({ family }) => family ?? []);
  return families.flatMap((family): StoredPart[] => {
    const first = families.find(({ name }) => name === family.name);
    if (first === family || !family.defined) return [];
    const diagnostics: Diagnostic[] = [];
    const reason = `${first?.defined?.file} already specifies the family ${family.name}`;
    const unreadable = [lost("netlink", family.defined, reason, reportInto(diagnostics))];
    return [{ kind: "netlink", unreadable, diagnostics }];
  });
}

/** If two parts define one name, the first counts. So an attribute gets its most stable description. */
export function loadParts(parts: readonly Stored<Entry[]>[], values: Values): Entry[] {
  return firstOfEachName(parts.flatMap((part) => values.getShared(part)));
}

export function loadInterfaces(stored: StoredInterfaces, values: Values): InterfaceLists {
  return Object.fromEntries(
    interfaceKinds.flatMap((kind) => {
      const parts = stored[kind];
      return parts ? [[kinds[kind].list, loadParts(parts, values)]] : [];
    }),
  );
}
