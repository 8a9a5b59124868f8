// Finds entries of the API by name or by path.

import type { Api } from "../diff/api.js";
import { innerRecordOn, memberOf } from "../history/member.js";
import type { Series } from "../history/series.js";
import { type Definition, entriesOf } from "../model/kinds.js";
import { nearNames } from "../text/suggestion.js";
import { matchPath } from "../text/sysfs-path.js";
import type { EntryMatch } from "./answer.js";
import { inNewest, matchOf, membersOf } from "./match.js";
import type { NameQuestion } from "./question.js";

export function entriesNamed({ text, only, member }: NameQuestion, series: Series): EntryMatch[] {
  const call = /^(?:sys|SYS|__NR)_(\w+)$/.exec(text)?.[1];
  const isWanted = ({ kind }: Definition): boolean => {
    if (only === "function") return kind === "function" || kind === "macro" || kind === "syscall";
    return !only || kind === (only === "enum" ? "enum" : "record");
  };
  return inNewest(series, (position) => {
    const calls = call ? series.definitionsNamed(call, position) : [];
    const found = calls.filter(({ kind }) => kind === "syscall");
    const all = found.length > 0 ? found : series.definitionsNamed(text, position);
    return all
      .filter(isWanted)
      .flatMap((one) =>
        member === undefined
          ? matchOf(one, position, series)
          : memberMatch(one, member, position, series),
      );
  });
}

/** It is of the innermost record that has a name. A typedef stands for its record. */
function memberMatch(
  owner: Definition,
  path: string,
  position: number,
  series: Series,
): EntryMatch[] {
  const member = owner.kind === "netlink" ? memberOf(owner, path)?.path : path;
  if (member !== undefined && membersOf(owner).includes(member)) {
    return [{ ...matchOf(owner, position, series), member }];
  }
  const api = series.releases[position] as Api;
  const { record, rest } =
    owner.kind === "typedef"
      ? { record: api.recordIn(owner.entry.storage), rest: path }
      : (innerRecordOn(path, owner, api) ?? { rest: path });
  return record ? memberMatch({ kind: "record", entry: record }, rest, position, series) : [];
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
