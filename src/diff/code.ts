// Macros, inline functions and ioctls with parameters, which are compared by what they do.
import { tokenize } from "../c/tokenizer.js";
import type { Code, Entry, EntryName, Ioctl } from "../model/model.js";
import type { Api, Pair } from "./api.js";

export interface Coded extends Entry, Partial<Code> {
  readonly parameters?: readonly (string | { name: string | null })[];
}

/** A meaning keeps floating constants as they are written, so `1.50` and `1.5` are matched here. */
export function meanAlike(one: string, other: string): boolean {
  const plain = (meaning: string) =>
    tokenize(meaning)
      .map(({ text }) => plainFloat(text))
      .join(" ");
  return one === other || plain(one) === plain(other);
}

/** A `long double` may differ in digits that a double does not hold, and stays as it is. */
function plainFloat(text: string): string {
  const [, digits, suffix = ""] = /^(\d*\.\d*(?:e[+-]?\d+)?|\d+e[+-]?\d+)(f?)$/i.exec(text) ?? [];
  const value = Number(digits);
  return Number.isFinite(value) ? `${value.toExponential()}${suffix.toLowerCase()}` : text;
}

/** The definition that makes code mean something else, if the code itself is written as it was. */
export function causeOfMeaning(pair: Pair<Coded>, apis: Pair<Api>): EntryName | undefined {
  const words = writtenWords(pair.after);
  if (writtenWords(pair.before).join(" ") !== words.join(" ")) return undefined;
  for (const word of new Set(words)) {
    if (word === pair.after.name) continue;
    const old = definitionSeen(word, pair.before.header, apis.before);
    const now = definitionSeen(word, pair.after.header, apis.after);
    // A name that only the new release defines was added, and so has no change to name as the cause.
    if (old && old.state !== now?.state) return (now ?? old).entry;
  }
  return undefined;
}

function writtenWords({ body = "", parameters = [] }: Coded): string[] {
  const names = parameters.map((one) =>
    typeof one === "string" ? one.replace("...", "") : one.name,
  );
  return tokenize(body).map(({ text }) =>
    names.includes(text) ? `$${names.indexOf(text)}` : text,
  );
}

/** What defines `name` for a program that includes `from`. `state` differs whenever its meaning does. */
function definitionSeen(name: string, from: string | null, api: Api) {
  const all = api.definitionsNamed(name).filter(({ entry }) => api.sees(from, entry));
  const [first] = all;
  if (!first) return undefined;
  const states = all.map(({ kind, entry }) => {
    if (kind === "constant") return [entry.value, entry.text, entry.type, entry.unknown?.tokens];
    if (kind === "ioctl") return [entry.number, entry.meaning, entry.unknown?.tokens];
    if (kind === "macro") return entry.meaning;
    if (kind === "typedef") return entry.storage;
    return kind === "record" ? [entry.size, entry.fields.map(({ offset }) => offset)] : null;
  });
  const owner =
    first.kind === "constant" && api.enumsListing(name).find((one) => api.sees(from, one));
  const entry: EntryName = owner
    ? { kind: "enum", name: owner.name, header: owner.header }
    : { kind: first.kind, name, header: first.entry.header };
  return { entry, state: JSON.stringify(states) };
}

/**
 * Two versions of an ioctl with parameters as plain ones, for the smallest arguments that give
 * them different numbers. Undefined if there are none, or a number is not linear in them.
 */
export function differingUse(pair: Pair<Ioctl>): { pair: Pair<Ioctl>; use: string } | undefined {
  const { formula: old } = pair.before;
  const { formula: now, name } = pair.after;
  if (!old || !now || old.steps.length !== now.steps.length) return undefined;
  const isBaseSame = old.base === now.base;
  const raised = isBaseSame ? old.steps.findIndex((step, at) => step !== now.steps[at]) : -1;
  if (isBaseSame && raised < 0) return undefined;
  return {
    pair: {
      before: { ...pair.before, number: old.base + (old.steps[raised] ?? 0) },
      after: { ...pair.after, number: now.base + (now.steps[raised] ?? 0) },
    },
    use: `${name}(${now.steps.map((_, at) => Number(at === raised)).join(", ")})`,
  };
}

const excerptLength = 100;

/** "from `a` to `b`". Of long code it gives the part where the two begin to differ. */
export function describeEdit(before: string, after: string): string {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const isLong = Math.max(before.length, after.length) > excerptLength;
  const start = isLong ? before.lastIndexOf(" ", same - excerptLength / 4) + 1 : 0;
  const excerpt = (code: string): string => {
    const rest = code.length > start + excerptLength ? "…" : "";
    return code
      ? `\`${start > 0 ? "…" : ""}${code.slice(start, start + excerptLength)}${rest}\``
      : "nothing";
  };
  return `from ${excerpt(before)} to ${excerpt(after)}`;
}
