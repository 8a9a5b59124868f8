// Which releases have a name, a member or a header.
import { once } from "../collections/once.js";
import { groupBy } from "../collections/order.js";
import type { Api } from "../diff/api.js";
import { knowsAll } from "../diff/interfaces/pairing.js";
import { pathsOf } from "../history/history.js";
import type { Presence } from "../history/lineage.js";
import { recordBehind } from "../history/member.js";
import type { Series } from "../history/series.js";
import { type Definition, hasList, headerKinds } from "../model/kinds.js";
import { namedMembers } from "../model/members.js";
import type { ApiRecord, Entry, Field } from "../model/model.js";
import { recordTagIn } from "../model/uses.js";
import { kernelFolders, wayThrough } from "./libraries.js";
import type { Include, Name } from "./program.js";

/** Something of the kernel's that a program can use. */
export interface Subject {
  /** `VIDIOC_QUERYBUF`, `v4l2_buffer.request_fd` or `linux/openat2.h`. */
  readonly name: string;
  /** In each release. */
  readonly presence: readonly Presence[];
  /** Those that define it in any release. */
  readonly headers: readonly string[];
  /** In each release, whether the program has it only if a library's header passes it on. */
  readonly isIndirect?: readonly boolean[];
}

export interface KernelName extends Subject {
  /** In each release. */
  readonly definitions: readonly (readonly Definition[])[];
  /** In each release, whether the kernel's headers that the program includes lead to it. */
  readonly isIncluded: readonly boolean[];
}

/** How far a chain of members leads in one release. */
interface Reached {
  /** How many of the members were found. */
  readonly count: number;
  /** The last named record on the way, and the members from there. */
  readonly record: ApiRecord;
  readonly path: readonly string[];
  /** Whether the type that lacks the next member is known in full. */
  readonly isSure: boolean;
}

/** A prefix counts as that of a header if this many of its names have it. */
const fewestOfAPrefix = 4;

export class Kernel {
  readonly names = once(() => new Set(this.series.names()));
  private readonly known = new Map<string, KernelName | undefined>();

  /** The kernel's headers that the program includes, in any of its files. */
  readonly included: ReadonlySet<string>;
  /** The other headers that it includes, and that were not read. */
  private readonly foreign: readonly string[];

  /** `includes` are those that lead out of the program's own files. */
  constructor(
    readonly series: Series,
    includes: readonly Include[],
  ) {
    const isKernels = ({ header, quoted }: Include): boolean =>
      (kernelFolders.test(header) && !quoted) || this.header(header).presence.includes("present");
    this.included = new Set(includes.filter(isKernels).map(({ header }) => header));
    this.foreign = includes.map(({ header }) => header).filter((one) => !this.included.has(one));
  }

  /** Undefined if no release's headers have it. */
  named({ name, space }: Name): KernelName | undefined {
    const key = `${space} ${name}`;
    if (!this.known.has(key)) this.known.set(key, this.lookUp({ name, space }));
    return this.known.get(key);
  }

  header(name: string): Subject {
    return { name, presence: this.series.headerPresence(name), headers: [name] };
  }

  /** As `#ifdef` sees it, for which an enumerator, a type or a function is not defined. */
  macroPresence(name: string, position: number): Presence | undefined {
    const { presence, definitions } = this.named({ name, space: "ordinary" }) ?? {};
    const api = this.series.releases[position];
    if (presence?.[position] !== "present" || !api) return presence?.[position];
    if (definitions?.[position]?.some(isMacro) || api.named("macro", name).length > 0)
      return "present";
    return hasList(api.model, "macro") ? "absent" : "unknown";
  }

  /**
   * The last of `members`, each of which is in the one before. It goes by the name of the innermost
   * record: `v4l2_pix_format.width` for `fmt.pix.width` of a `v4l2_format`. Undefined if the way to
   * it cannot be followed in any release.
   */
  member(type: KernelName, members: readonly string[]): Subject | undefined {
    const reached = this.series.releases.map((api, position) => {
      const records = (type.definitions[position] ?? []).flatMap((one) => recordOf(one, api) ?? []);
      return records.map((one) => follow(one, members, api)).sort((a, b) => b.count - a.count)[0];
    });
    const latest =
      reached.findLast((one) => one?.count === members.length) ??
      reached.findLast((one) => one?.count === members.length - 1 && one.isSure);
    if (!latest) return undefined;
    const { record, count } = latest;
    const path = [...latest.path, ...members.slice(count)];
    const inner = path.length < members.length && this.named({ name: record.name, space: "any" });
    const alone = inner ? this.member(inner, path) : undefined;
    const presence = reached.map((one, position): Presence => {
      if (one?.count === members.length) return "present";
      // A member on the way is missing. That is a use of its own, and says nothing of this one.
      if (alone && (!one || one.count < members.length - path.length)) {
        return alone.presence[position] ?? "unknown";
      }
      if (!one) return type.presence[position] === "absent" ? "absent" : "unknown";
      return one.isSure ? "absent" : "unknown";
    });
    return { name: [record.name, ...path].join("."), presence, headers: type.headers };
  }

  /** The prefixes that several names of these headers share, in the release at `position`. */
  prefixesIn(headers: readonly string[], position: number): Set<string> {
    const api = this.series.releases.at(position);
    const entries = headers.flatMap((header) =>
      headerKinds.flatMap((kind): readonly Entry[] => api?.entriesIn(header, kind) ?? []),
    );
    const enumerators = headers
      .flatMap((header) => api?.entriesIn(header, "enum") ?? [])
      .flatMap(({ members }) => members);
    const groups = groupBy([...entries, ...enumerators], ({ name }) => prefixOf(name));
    return new Set(
      [...groups].flatMap(([prefix, { length }]) =>
        prefix && length >= fewestOfAPrefix ? prefix : [],
      ),
    );
  }

  /**
   * The names of the members that came or went after the release at `position`, in the records that
   * a program sees with these headers.
   */
  membersChangedAfter(position: number, headers: Iterable<string>): Set<string> {
    const [then, now] = [this.series.releases[position], this.series.releases.at(-1)];
    const changed = new Set<string>();
    const seen = new Set([...headers].flatMap((header) => [...(now?.includedBy(header) ?? [])]));
    const records = [...seen].flatMap((one) => now?.entriesIn(one, "record") ?? []);
    for (const { name, fields } of records) {
      const old = then?.named("record", name)[0];
      if (!old) continue;
      const [before, after] = [pathsOf(old.fields), pathsOf(fields)];
      for (const path of [...before, ...after]) {
        if (before.has(path) !== after.has(path))
          changed.add(path.slice(path.lastIndexOf(".") + 1));
      }
    }
    return changed;
  }

  private lookUp({ name, space }: Name): KernelName | undefined {
    // The C library defines `SYS_read` wherever the kernel's headers have `__NR_read`.
    const call = /^(?:__NR|SYS)_([a-z_]\w*)$/.exec(name)?.[1];
    const macro = call ? `__NR_${call}` : name;
    if (!this.names().has(macro) && !(call && this.names().has(call))) return undefined;
    const { releases } = this.series;
    const definitions = releases.map((api): Definition[] => [
      ...api
        .definitionsNamed(macro)
        .filter((one) => isIn(space, one) && api.header(one.entry.header)),
      ...(call ? api.named("syscall", call) : []).map(
        (entry) => ({ kind: "syscall", entry }) as const,
      ),
    ]);
    const all = definitions.flat();
    if (all.length === 0) return undefined;
    const headers = [...new Set(all.flatMap(({ entry }) => entry.header ?? []))];
    const headersAt = (position: number): string[] =>
      definitions[position]?.flatMap(({ entry }) => entry.header ?? []) ?? [];
    const isIncluded = releases.map((api, position) => this.leadsTo(headersAt(position), api));
    // What the includes give in no release must come from elsewhere in all of them.
    const indirectWays = releases.map((_, position) =>
      call || isIncluded[position] || !isIncluded.includes(true)
        ? "certain"
        : wayThrough(this.foreign, headersAt(position)),
    );
    const isIndirect = indirectWays.map(
      (way, at) => way === "possible" && headersAt(at).length > 0,
    );
    const presence = releases.map((api, position): Presence => {
      if (definitions[position]?.length) {
        if (indirectWays[position] !== "none") return "present";
        return this.knowsIncludesIn(api) ? "absent" : "unknown";
      }
      const isListed = all.some(({ kind }) =>
        kind === "syscall" ? knowsAll(api, kind) : hasList(api.model, kind),
      );
      return isListed && headers.every((header) => api.knowsAllOf(header)) ? "absent" : "unknown";
    });
    return { name, presence, definitions, headers, isIncluded, isIndirect };
  }

  private leadsTo(headers: readonly string[], api: Api): boolean {
    return [...this.included].some((own) => headers.some((header) => api.includes(own, header)));
  }

  /** A header that was not read may include anything. */
  private knowsIncludesIn(api: Api): boolean {
    const reached = [...this.included].flatMap((own) => [...api.includedBy(own)]);
    return !reached.some((header) => api.skipped(header) || api.isUnreadable(header));
  }
}

/** `V4L2_`, for both `V4L2_BUF_FLAG_DONE` and `v4l2_buffer`. A word that any program uses is none. */
export function prefixOf(name: string): string | undefined {
  return /^(?!(?:MAX|MIN|NUM|DEFAULT|HAVE|CONFIG)_)[A-Z\d]{2,}_/.exec(name.toUpperCase())?.[0];
}

/** The C library has a macro for the number of each system call. */
function isMacro({ kind, entry }: Definition): boolean {
  return kind === "constant" ? !entry.enumerator : kind === "ioctl" || kind === "syscall";
}

function isIn(space: Name["space"], { kind, entry }: Definition): boolean {
  const isTag = (kind === "record" || kind === "enum") && !entry.untagged;
  return space === "any" || isTag === (space === "tag");
}

/** The record that a type is, or that an ioctl passes. */
function recordOf({ kind, entry }: Definition, api: Api): ApiRecord | undefined {
  if (kind === "record") return entry;
  if (kind === "typedef") return recordBehind(entry.storage, api);
  if (kind !== "ioctl") return undefined;
  // A header may name the struct of an ioctl without including its definition.
  const tag = recordTagIn(entry.argument ?? entry.statedArgument?.type ?? "");
  return recordBehind(entry.argumentStorage, api) ?? api.named("record", tag ?? "")[0];
}

function follow(start: ApiRecord, members: readonly string[], api: Api): Reached {
  let record = start;
  let fields: readonly Field[] | undefined = start.fields;
  let path: string[] = [];
  for (const [count, name] of members.entries()) {
    const field: Field | undefined = namedMembers(fields ?? []).find((one) => one.name === name);
    if (!field) return { count, record, path, isSure: !!fields && isWhole(record, api) };
    path = [...path, name];
    const inner: ApiRecord | undefined = recordBehind(field.storage, api);
    fields = field.fields ?? inner?.fields;
    if (inner && count < members.length - 1) [record, path] = [inner, []];
  }
  return { count: members.length, record, path, isSure: true };
}

/**
 * A header that was read in part may have cut it short. And the records that kerndoc supplies for
 * the C library list only some of their members.
 */
function isWhole({ header, size }: ApiRecord, api: Api): boolean {
  return api.header(header) !== undefined && (size !== null || api.knowsAllOf(header ?? ""));
}
