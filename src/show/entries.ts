// Finds entries of the API by name or by path, and says what the releases tell of each.
import { type Lifetime, pathsOf } from "../history/history.js";
import { definitionIn } from "../history/lineage.js";
import type { Series } from "../history/series.js";
import { type Definition, entriesOf } from "../model/kinds.js";
import { nearNames } from "../text/suggestion.js";
import { matchPath } from "../text/sysfs-path.js";
import type { EntryMatch } from "./answer.js";
import type { NameQuestion } from "./question.js";

/** What `find` gives for the newest release for which it gives anything. */
export function inNewest<T>(series: Series, find: (position: number) => T[]): T[] {
  for (let position = series.labels.length - 1; position >= 0; position--) {
    const found = find(position);
    if (found.length > 0) return found;
  }
  return [];
}

export function entriesNamed({ text, only, member }: NameQuestion, series: Series): EntryMatch[] {
  const call = /^(?:sys|SYS|__NR)_(\w+)$/.exec(text)?.[1];
  const isWanted = (definition: Definition): boolean => {
    if (member !== undefined && !membersOf(definition).includes(member)) return false;
    if (only === "function") return /function|macro|syscall/.test(definition.kind);
    return !only || definition.kind === (only === "enum" ? "enum" : "record");
  };
  return inNewest(series, (position) => {
    const calls = call ? series.definitionsNamed(call, position) : [];
    const found = calls.filter(({ kind }) => kind === "syscall");
    const all = found.length > 0 ? found : series.definitionsNamed(text, position);
    return all.filter(isWanted).map((one) => ({ ...matchOf(one, position, series), member }));
  });
}

/** The most exact `What:` that describes the first of `paths` that any describes. */
export function attributesAt(paths: readonly string[], series: Series): EntryMatch[] {
  return inNewest(series, (position) => {
    const attributes = entriesOf(series.releases[position]?.model ?? {}, "attribute");
    const names = attributes.map(({ name }) => name);
    const [best, ...others] = paths.flatMap((path) => matchPath(path, names));
    const entry = attributes.find(({ name }) => name === best?.pattern);
    if (!entry) return [];
    const also = new Set(others.map(({ pattern }) => pattern).filter((one) => one !== entry.name));
    const notes = [...also].slice(0, 3).map((pattern) => `It also fits ${pattern}.`);
    return [matchOf({ kind: "attribute", entry }, position, series, notes)];
  });
}

/** Those whose file has a name like that of `path`, best in the same folder. Undefined if none was read. */
export function attributesNear(path: string, series: Series): string[] | undefined {
  const known = series.releases.findLast(({ model }) => model.attributes)?.model.attributes;
  if (!known) return undefined;
  const fileOf = (name: string): string => name.split("/").findLast(Boolean) ?? "";
  const folder = path.slice(0, path.lastIndexOf(fileOf(path)));
  const names = known.map(({ name }) => name);
  const beside = names.filter((name) => matchPath(folder + fileOf(name), [name]).length > 0);
  const nearAmong = (all: readonly string[]): string[] =>
    nearNames(fileOf(path), all.map(fileOf)).flatMap((file) =>
      all.filter((name) => fileOf(name) === file),
    );
  const inFolder = nearAmong(beside);
  return (inFolder.length > 0 ? inFolder : nearAmong(names)).slice(0, 5);
}

/** Fields by their paths, or enumerators. */
export function membersOf({ kind, entry }: Definition): string[] {
  if (kind === "record") return [...pathsOf(entry.fields)];
  return kind === "enum" ? entry.members.map(({ name }) => name) : [];
}

export function matchOf(
  definition: Definition,
  position: number,
  series: Series,
  notes: readonly string[] = [],
): EntryMatch {
  const { kind, entry } = definition;
  const { name, header } = entry;
  const api = series.releases[position];
  const passed = kind === "ioctl" && (entry.argumentStorage ?? entry.statedArgument?.storage);
  const record = passed ? api?.recordIn(passed) : undefined;
  const owners = kind === "constant" ? api?.enumsListing(name) : undefined;
  return {
    ...definition,
    name,
    release: series.labelAt(position),
    arch: api?.model.arch ?? "",
    notes,
    ...(series.labels.length > 1 && pastOf(definition, position, series)),
    ...((kind === "record" || kind === "enum") && { usedBy: api?.usersOf({ kind, name }) ?? [] }),
    enum: owners?.find((owner) => owner.header === header)?.name,
    argument: record && matchOf({ kind: "record", entry: record }, position, series),
  };
}

function pastOf(
  definition: Definition,
  position: number,
  series: Series,
): Pick<EntryMatch, "lifetime" | "members" | "earlier"> {
  const { kind, entry } = definition;
  const id = { kind, name: entry.name, header: entry.header };
  const lifetime = series.lifetime(id, position);
  const members = membersOf(definition).flatMap((member): [string, Lifetime][] => {
    const own = series.lifetime(id, position, member);
    return own && own.since !== lifetime?.since ? [[member, own]] : [];
  });
  const values = series
    .lineageOf(id, position)
    .slice(0, position + 1)
    .flatMap((state, at) => {
      const value = valueIn(definitionIn(state));
      return value === null ? [] : { value, until: series.labelAt(at) };
    });
  const earlier = values.filter(({ value }, n) => value !== (values[n + 1]?.value ?? value));
  return {
    lifetime,
    ...(members.length > 0 && { members: Object.fromEntries(members) }),
    ...(earlier.length > 0 && { earlier }),
  };
}

function valueIn(definition: Definition | undefined): number | string | null {
  if (definition?.kind === "constant") return definition.entry.value;
  const isNumbered = definition?.kind === "ioctl" || definition?.kind === "syscall";
  return isNumbered ? definition.entry.number : null;
}
