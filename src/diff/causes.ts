import { groupBy } from "../collections/order.js";
import type { EntryName, Field, Model, Storage } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Change, ChangeName, Detail } from "./diff.js";
import { judge } from "./judge.js";
import { baseName } from "./layout/storage.js";
import { severity, worstOf } from "./verdict.js";

/** Identifies a change, and an entry within its release. */
export function keyOf({ kind, name, header }: ChangeName): string {
  return `${kind} ${name} ${header}`;
}

/**
 * How many names the `reaches` of a diff hold in all, and the fewest that one change is allowed.
 * In a chain of records that each hold the last, whole lists would grow with its square.
 */
const reachBudget = { total: 100_000, least: 16 };

/** Makes each change answer for the breaks that it causes elsewhere. */
export function blameCauses(changes: readonly Change[], apis: Pair<Api>): void {
  const byKey = new Map(changes.map((change) => [keyOf(change), change]));
  const causesOf = (details: Change["details"]): Change[] =>
    details.flatMap(({ cause }) => (cause && byKey.get(keyOf(cause))) ?? []);

  const links = changes.flatMap((effect) => {
    const breaks = effect.details.filter(({ verdict }) => verdict === "abi-break");
    return [...new Set(causesOf(breaks))].map((cause) => ({ cause, effect }));
  });
  const blame = new Map<Change, Detail[]>();
  for (const [cause, broken] of groupBy(links, (link) => link.cause)) {
    const effects = broken.map(({ effect }) => effect);
    blame.set(cause, judge("effects", effects, apis));
  }
  // The loop also visits what it adds, so the blame passes on to the cause of each cause.
  for (const [cause, details] of blame) {
    for (const deeper of causesOf(cause.details))
      if (!blame.has(deeper)) blame.set(deeper, details);
  }
  for (const [cause, details] of blame) {
    cause.details.unshift(...details);
    cause.verdict = worstOf(cause.details);
  }
}

/** Names, on each change that needs attention, what holds or passes the changed type. */
export function traceReach(changes: readonly Change[], model: Model): void {
  const users = usersByType(model);
  const traced = changes.filter(
    ({ kind, name, change, verdict }) =>
      change === "changed" &&
      severity(verdict) >= severity("review") &&
      users.has(`${kind} ${name}`),
  );
  const most = Math.max(reachBudget.least, Math.floor(reachBudget.total / traced.length));
  for (const change of traced) {
    const reached: EntryName[] = [];
    for (const user of usersOf(change, users)) {
      if (reached.length === most) {
        change.reachesMore = true;
        break;
      }
      reached.push(user);
    }
    if (reached.length > 0) change.reaches = reached;
  }
}

type Users = ReadonlyMap<string, EntryName[]>;

/** Nearest first, and each once. */
function* usersOf(change: Change, users: Users): Generator<EntryName> {
  const seen = new Set([keyOf(change)]);
  const types = new Set([`${change.kind} ${change.name}`]);
  for (const type of types) {
    for (const user of users.get(type) ?? []) {
      if (seen.has(keyOf(user))) continue;
      seen.add(keyOf(user));
      types.add(`${user.kind} ${user.name}`);
      yield user;
    }
  }
}

function usersByType(model: Model): Users {
  const byType = [...groupBy(usesIn(model), ({ type }) => type)];
  return new Map(byType.map(([type, uses]) => [type, [...new Set(uses.map(({ user }) => user))]]));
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
