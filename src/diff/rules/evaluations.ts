// Values, ioctl numbers and layouts are alike in that a header may leave them unknown.
import type { Entry, EntryName, Storage } from "../../model/model.js";
import type { Api, Definition, Pair } from "../api.js";
import { formatNumber } from "../ioctls.js";
import { formatValue } from "../values.js";
import type { Finding, Judges } from "./rule.js";

export interface Evaluation extends Pick<Entry, "unknown"> {
  /** In words; undefined if it is not known. */
  readonly result: string | undefined;
  /** As written. It is all that a model without `unknown` has to compare. */
  readonly expression?: string | undefined;
}

interface Evaluations extends Pair<Evaluation> {
  readonly noun: "value" | "number" | "layout";
  /** A record that it holds or passes, whose own layout was lost or found. */
  readonly cause: EntryName | undefined;
}

/** The methods of a rule that shows every kind of evaluation to `judge`. */
export function onEvaluations(judge: (pair: Evaluations) => Finding | undefined): Judges {
  const show = <T extends Entry>(
    { before, after }: Pair<T>,
    noun: Evaluations["noun"],
    resultOf: (entry: T) => string | undefined,
    cause?: EntryName,
  ) => {
    // A table that gives no value says nothing about the header.
    if (before.header === null || after.header === null) return undefined;
    const of = (entry: T): Evaluation => ({ ...entry, result: resultOf(entry) });
    return judge({ before: of(before), after: of(after), noun, cause });
  };
  const bytes = (size: number | null = null) => (size === null ? undefined : `${size} bytes`);
  return {
    value: (pair) =>
      show(pair, "value", ({ value, text }) => {
        if (value !== null) return formatValue(value);
        return text === undefined ? undefined : JSON.stringify(text);
      }),
    ioctl(pair, apis) {
      if (pair.before.parameters || pair.after.parameters) return undefined;
      const cause = recordKnownOnce([pair.after.argumentStorage], apis);
      return show(
        pair,
        "number",
        ({ number }) => (number === null ? undefined : formatNumber(number)),
        cause,
      );
    },
    record(pair, apis) {
      const cause = recordKnownOnce(
        pair.after.fields.map(({ storage }) => storage),
        apis,
      );
      return show(pair, "layout", ({ size }) => bytes(size), cause);
    },
    enum(pair) {
      if (!pair.before.unknown && !pair.after.unknown) return undefined;
      return show(pair, "layout", ({ size }) => bytes(size));
    },
    typedef(pair) {
      if (!pair.before.unknown && !pair.after.unknown) return undefined;
      return show(pair, "layout", ({ storage }) => bytes(storage?.size));
    },
  };
}

/** "the value 4", "the layout of 16 bytes". */
export function describeResult(noun: Evaluations["noun"], result: string): string {
  return `the ${noun} ${noun === "layout" ? "of " : ""}${result}`;
}

export function hasValue({ kind, entry }: Definition): boolean {
  return kind === "constant" ? entry.value !== null : kind === "ioctl" && entry.number !== null;
}

/** The first of these records whose size is known in only one of the releases. */
function recordKnownOnce(held: (Storage | null)[], apis: Pair<Api>): EntryName | undefined {
  for (const storage of held) {
    const old = apis.before.recordIn(storage);
    const now = apis.after.recordIn(storage);
    if (old && now && (old.size === null) !== (now.size === null)) {
      return { kind: "record", name: now.name, header: now.header };
    }
  }
  return undefined;
}
