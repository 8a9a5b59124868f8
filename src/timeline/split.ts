// Cuts a model into the parts that a timeline stores.
import { hash } from "node:crypto";
import { groupBy } from "../collections/order.js";
import type { ModelByHeader } from "../diff/by-header.js";
import { type HeaderEntries, wholeModel } from "../model/assemble.js";
import {
  type Definition,
  entriesOf,
  entryKinds,
  hasList,
  headerKinds,
  interfaceKinds,
} from "../model/kinds.js";
import type { Entry, EntryKind, InterfaceKind, Model } from "../model/model.js";
import type { ModelInParts, PartContent, PartToWrite } from "./format.js";

/** An id only has to tell apart the states of one part, and there are many ids in a file. */
const idLength = 11;

/**
 * Of a model that is stored header by header. No part is loaded before the writer asks for it.
 * kerndoc's `version` goes into each id, since another may make other entries of the same facts.
 */
export function partsOfStored(
  { head, headers, interfaces }: ModelByHeader,
  version: string,
): ModelInParts {
  const idsOf = (id: string) => [hash("sha1", `${version} ${id}`, "base64url").slice(0, idLength)];
  const { arch, byteOrder, basis } = head;
  const empty = wholeModel(head, []);
  return {
    arch,
    byteOrder,
    basis,
    kinds: [
      ...headerKinds.filter((kind) => hasList(empty, kind)),
      ...interfaces.map(({ kind }) => kind),
    ],
    parts: [
      ...headers.map(({ name, id, load }) => ({
        header: name,
        ids: idsOf(id),
        load: () => ofHeader(load()),
      })),
      ...interfaces.map(({ kind, id, load }) => interfacePart(kind, idsOf(id), load)),
    ],
  };
}

export function partsOfModel(model: Model): ModelInParts {
  const { arch, byteOrder, basis } = model;
  const headers = new Map(model.headers.map((header) => [header.name, header]));
  const listed = headerKinds.flatMap((kind) =>
    withKind(kind, entriesOf(model, kind).map(withoutUsers)),
  );
  const byHeader = groupBy(listed, ({ entry }) => entry.header);
  const ofHeaders = [...new Set([...headers.keys(), ...byHeader.keys()])].map((name) => ({
    header: name,
    ids: [],
    load: () => ({
      header: name === null ? undefined : headers.get(name),
      definitions: byHeader.get(name) ?? [],
    }),
  }));
  const ofInterfaces = interfaceKinds
    .filter((kind) => hasList(model, kind))
    .map((kind) => interfacePart(kind, [], () => entriesOf(model, kind)));
  const kinds = entryKinds.filter((kind) => hasList(model, kind));
  return { arch, byteOrder, basis, kinds, parts: [...ofHeaders, ...ofInterfaces] };
}

/** `usedBy` follows from the other headers, and is worked out again when a model is put together. */
function withoutUsers(entry: Entry): Entry {
  return "usedBy" in entry ? ({ ...entry, usedBy: [] } as Entry) : entry;
}

function ofHeader(entries: HeaderEntries): PartContent {
  const definitions = headerKinds.flatMap((kind) => withKind(kind, entriesOf(entries, kind)));
  return { header: entries.header, definitions };
}

function interfacePart(kind: InterfaceKind, ids: string[], load: () => Entry[]): PartToWrite {
  const content = () => ({ header: undefined, definitions: withKind(kind, load()) });
  return { header: null, interfaces: kind, ids, load: content };
}

function withKind(kind: EntryKind, entries: readonly Entry[]): Definition[] {
  return entries.map((entry) => ({ kind, entry }) as Definition);
}
