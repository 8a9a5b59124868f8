// A list archive holds mails in the order of their arrival: out of order, twice, in several
// versions, or not at all. This file finds the patches that count, and those that are missing.
import { basename, dirname } from "node:path";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Message } from "./mail.js";

/** One version of a series, by the number of each part. A patch with no number is one by itself. */
interface Series {
  readonly first: Message;
  readonly parts: Map<number, Message>;
}

/** The latest version of each patch, once, in the order in which they apply. */
export function latestPatches(messages: readonly Message[], report: Report): Message[] {
  const leaveOut = (old: Message, newer: Message): void => {
    if (old.diffs.length === 0) return;
    const message = `left out "${old.subject}" in favour of "${newer.subject}"`;
    report("patch-message-skipped", old.at, message);
  };
  const patches = messages.filter(
    ({ isPatch, isReply, part, diffs }) =>
      !isReply && (isPatch || part !== undefined || diffs.length > 0),
  );
  const all = groupIntoSeries(withoutCopies(patches, leaveOut));
  // A later version takes the place of the one before it, so `all` keeps the order of the input.
  for (const newer of all.toSorted((a, b) => a.first.version - b.first.version)) {
    const older = earlierVersion(newer, all);
    if (!older) continue;
    const merged = supersede(older, newer);
    const kept = new Set(merged.parts.values());
    for (const [part, old] of older.parts) {
      if (!kept.has(old)) leaveOut(old, merged.parts.get(part) ?? newer.first);
    }
    all.splice(all.indexOf(newer), 1);
    all[all.indexOf(older)] = merged;
  }
  for (const series of all) reportMissing(series, report);
  return all.flatMap(({ parts }) => [...parts].sort(([a], [b]) => a - b).map(([, one]) => one));
}

function withoutCopies(
  messages: readonly Message[],
  leaveOut: (old: Message, newer: Message) => void,
): Message[] {
  const distinct: Message[] = [];
  for (const message of messages) {
    const index = distinct.findIndex((other) => isSamePatch(other, message));
    const other = distinct[index];
    if (!other) {
      distinct.push(message);
      continue;
    }
    const [old, newer] = message.date < other.date ? [message, other] : [other, message];
    distinct[index] = newer;
    if (changesOf(old) !== changesOf(newer)) leaveOut(old, newer);
  }
  return distinct;
}

/** Two commits may share a title such as "fix", so without a number that alone proves nothing. */
function isSamePatch(a: Message, b: Message): boolean {
  const tags = ["title", "version", "part", "parts"] as const;
  if (a.subject === "" || tags.some((tag) => a[tag] !== b[tag])) return false;
  if (a.part !== undefined || a.isResend || b.isResend) return true;
  return (a.id !== "" && a.id === b.id) || changesOf(a) === changesOf(b);
}

function changesOf({ diffs }: Message): string {
  return JSON.stringify(diffs, (key, value: unknown) => (key === "at" ? undefined : value));
}

function groupIntoSeries(messages: readonly Message[]): Series[] {
  const all: Series[] = [];
  for (const message of messages) {
    const { version, part = 1, parts: count, thread } = message;
    const open = all.filter(
      ({ first, parts }) =>
        count !== undefined &&
        first.parts === count &&
        first.version === version &&
        !parts.has(part),
    );
    const series =
      open.find(({ first }) => thread !== "" && first.thread === thread) ?? open.at(-1);
    if (series) series.parts.set(part, message);
    else all.push({ first: message, parts: new Map([[part, message]]) });
  }
  return all;
}

/** A shared title settles it. Titles get reworded, so failing that the circumstances do. */
function earlierVersion(newer: Series, all: readonly Series[]): Series | undefined {
  const earlier = all.filter(({ first }) => first.version < newer.first.version);
  const shares = (older: Series, keysOf: (message: Message) => (string | null)[]): boolean => {
    const keys = new Set([...newer.parts.values()].flatMap(keysOf));
    return [...older.parts.values()].flatMap(keysOf).some((key) => key && keys.has(key));
  };
  const completes = ({ first, parts }: Series): boolean =>
    first.parts === newer.first.parts && [...newer.parts.keys()].every((part) => !parts.has(part));
  return (
    earlier.findLast((older) => shares(older, ({ title }) => [title])) ??
    earlier.findLast(
      (older) =>
        mayFollow(older.first, newer.first) &&
        shares(older, ({ author }) => [author]) &&
        (completes(older) || shares(older, ({ diffs }) => diffs.map(({ after }) => after))),
    )
  );
}

/** Whether they came in one mailbox or thread, or from `git format-patch -v2` into one folder. */
function mayFollow(older: Message, newer: Message): boolean {
  const [oldFile, newFile] = [older.at.file, newer.at.file];
  const isTogether =
    oldFile === newFile ||
    (newer.thread !== "" && [older.thread, older.id].includes(newer.thread)) ||
    (dirname(oldFile) === dirname(newFile) && /^v\d+-\d{4}-/.test(basename(newFile)));
  return isTogether && !(newer.date < older.date);
}

/** An author may send again only the patches that changed. The others then stand as they were. */
function supersede(older: Series, newer: Series): Series {
  const { parts: count = 1, title } = newer.first;
  if (count === 1 && !newer.parts.has(0)) {
    const [part] = [...older.parts].find(([, old]) => old.title === title) ?? [];
    if (part) return { first: older.first, parts: new Map([...older.parts, [part, newer.first]]) };
  }
  // A cover letter, or a thread of its own, shows that the whole series was sent again.
  const ids = new Set([...newer.parts.values()].map(({ id }) => id));
  const hasThread = [...newer.parts.values()].some(
    ({ id, thread }) => thread !== id && thread !== "" && ids.has(thread),
  );
  if (count !== older.first.parts || newer.parts.has(0) || hasThread) return newer;
  return { first: newer.first, parts: new Map([...older.parts, ...newer.parts]) };
}

function reportMissing({ first, parts }: Series, report: Report): void {
  const { parts: count, at, subject } = first;
  if (count === undefined) {
    if (!parts.get(1)?.diffs.length) report("patch-missing", at, `"${subject}" holds no diff`);
    return;
  }
  const missing = Array.from({ length: count }, (_, index) => index + 1)
    .filter((part) => !parts.get(part)?.diffs.length)
    .map((part) => `${part}/${count}`);
  if (missing.length === 0) return;
  const named =
    missing.length > 8 ? [...missing.slice(0, 8), `${missing.length - 8} more`] : missing;
  const which = missing.length === 1 ? `patch ${named[0]} is` : `patches ${named.join(", ")} are`;
  report("patch-missing", at, `${which} missing from the series of "${subject}"`);
}
