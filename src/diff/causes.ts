import type { EntryName, Field, Model, Storage } from "../model/model.js";
import { groupBy } from "../tree/order.js";
import type { Api, Pair } from "./api.js";
import type { Change } from "./diff.js";
import { judge } from "./judge.js";
import { baseName } from "./layout/storage.js";
import { severity, worstOf } from "./verdict.js";

/** Identifies a change, and an entry within its release. */
export function keyOf({ kind, name, header }: Pick<Change, "kind" | "name" | "header">): string {
  return `${kind} ${name} ${header}`;
}

/** Makes each change answer for the breaks that it causes elsewhere. */
export function blameCauses(changes: readonly Change[], apis: Pair<Api>): void {
  const byKey = new Map(changes.map((change) => [keyOf(change), change]));
  const causesOf = (details: Change["details"]): Change[] =>
    details.flatMap(({ cause }) => (cause && byKey.get(keyOf(cause))) ?? []);

  const links = changes.flatMap((effect) => {
    const causes = new Set(
      causesOf(effect.details.filter(({ verdict }) => verdict === "abi-break")),
    );
    for (const cause of causes) for (const deeper of causesOf(cause.details)) causes.add(deeper);
    return [...causes].map((cause) => ({ cause, effect }));
  });
  for (const [cause, broken] of groupBy(links, (link) => link.cause)) {
    const effects = broken.map(({ effect }) => effect);
    cause.details.unshift(...judge("effects", effects, apis));
    cause.verdict = worstOf(cause.details);
  }
}

/** Names, on each change that needs attention, all that holds or passes the changed type. */
export function traceReach(changes: readonly Change[], model: Model): void {
  const users = groupBy(usesIn(model), ({ type }) => type);
  for (const change of changes) {
    if (change.change !== "changed" || severity(change.verdict) < severity("review")) continue;
    const reached = new Map<string, EntryName>();
    const types = new Set([`${change.kind} ${change.name}`]);
    for (const type of types) {
      for (const { user } of users.get(type) ?? []) {
        reached.set(keyOf(user), user);
        types.add(`${user.kind} ${user.name}`);
      }
    }
    reached.delete(keyOf(change));
    if (reached.size > 0) change.reaches = [...reached.values()];
  }
}

function usesIn(model: Model): { type: string; user: EntryName }[] {
  const typedefs = new Set(model.typedefs.map(({ name }) => name));
  const uses: { type: string; user: EntryName }[] = [];
  const add = (user: EntryName, written: string, storage: Storage | null): void => {
    const type = namedType(storage);
    if (type) uses.push({ type, user });
    const name = /\W/.test(written) ? baseName(written) : written;
    if (typedefs.has(name)) uses.push({ type: `typedef ${name}`, user });
  };
  const addFields = (user: EntryName, fields: readonly Field[]): void => {
    for (const field of fields) {
      add(user, field.type, field.storage);
      if (field.fields) addFields(user, field.fields);
    }
  };
  for (const { name, header, fields } of model.records) {
    addFields({ kind: "record", name, header }, fields);
  }
  for (const { name, header, argument, argumentStorage } of model.ioctls) {
    add({ kind: "ioctl", name, header }, argument ?? "", argumentStorage);
  }
  for (const { name, header, type, storage } of model.typedefs) {
    add({ kind: "typedef", name, header }, type, storage);
  }
  return uses;
}

function namedType(storage: Storage | null): string | undefined {
  if (storage?.kind === "array") return namedType(storage.element);
  if (storage?.kind === "pointer") return storage.to && `${storage.to.kind} ${storage.to.name}`;
  const isNamed = storage?.kind === "record" || storage?.kind === "enum";
  return isNamed ? `${storage.kind} ${storage.name}` : undefined;
}
