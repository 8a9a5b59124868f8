import type { Series } from "../history/series.js";
import { type Definition, entriesOf } from "../model/kinds.js";
import type { Ioctl } from "../model/model.js";
import {
  encodingOf,
  type IoctlReading,
  readIoctlNumber,
  typeOfIoctl,
} from "../text/ioctl-number.js";
import type { EntryMatch } from "./answer.js";
import { completedIn, inNewest, matchOf } from "./match.js";
import { syscallNumberIn } from "./question.js";

export function entriesNumbered(text: string, series: Series): EntryMatch[] {
  const readings = readingsOf(text, series);
  const call = syscallNumberIn(text);
  const calls = call === undefined ? [] : syscallsNumbered(call, series);
  // A short number that fits a system call is hardly meant in hexadecimal, or as another's bits.
  const likely = calls.length > 0 ? readings.slice(0, 1) : readings;
  const native = likely.filter(({ from }) => !from).flatMap((one) => ioctlsNumbered(one, series));
  const ioctls = native.length > 0 ? native : likely.flatMap((one) => ioctlsNumbered(one, series));
  if (/^\d+$/.test(text)) return [...calls, ...ioctls];
  return ioctls.length > 0 ? ioctls : calls;
}

export function readingsOf(text: string, series: Series): IoctlReading[] {
  return readIoctlNumber(text, encodingOf(archOf(series)));
}

export function archOf(series: Series): string {
  return series.releases[0]?.model.arch ?? "";
}

function syscallsNumbered(number: number, series: Series): EntryMatch[] {
  return inNewest(series, (position) =>
    entriesOf(series.releases[position]?.model ?? {}, "syscall")
      .filter((entry) => entry.number === number)
      .map((entry) => matchOf({ kind: "syscall", entry }, position, series)),
  );
}

export function numberOf({ kind, entry }: Definition): number | null {
  if (kind === "ioctl") return entry.number;
  return kind === "constant" && entry.value !== null ? Number(entry.value) >>> 0 : null;
}

/** The ioctls of the last release that have the type of a number. */
export function ioctlsNear(text: string, series: Series): Definition[] {
  const types = new Set(readingsOf(text, series).map(({ number }) => typeOfIoctl(number)));
  return [...types].flatMap((type) => series.ioctlsOfType(type, series.labels.length - 1));
}

function originOf({ from }: IoctlReading): string[] {
  return from ? [`That is its number in the bits of ${from.name}.`] : [];
}

function ioctlsNumbered(reading: IoctlReading, series: Series): EntryMatch[] {
  const { number, isLowerHalf } = reading;
  const hasNumber = (one: Definition): boolean => {
    const own = numberOf(one);
    return own !== null && (isLowerHalf ? own & 0xffff : own) === number;
  };
  const isAlias = ({ kind, entry }: Definition, of: Definition): boolean =>
    kind === "ioctl" && entry.aliasOf === of.entry.name;
  return inNewest(series, (position) => {
    const all = series.ioctlsOfType(typeOfIoctl(number), position);
    const exact = all.filter(hasNumber);
    const macros = exact.length > 0 ? macrosGiving(number, all, exact) : [];
    return exact
      .filter((one) => !exact.some((other) => isAlias(one, other)))
      .map((one) =>
        matchOf(one, position, series, [
          ...originOf(reading),
          ...exact
            .filter((other) => isAlias(other, one))
            .map(({ entry }) => `${entry.name} is another name for it.`),
          ...macros.map(({ call }) => `${call} has the same number.`),
        ]),
      );
  });
}

/** The ioctls of the last release that have a number only with a definition of another header. */
export function completedNumbered(text: string, series: Series): EntryMatch[] {
  const last = series.labels.length - 1;
  const numbers = readingsOf(text, series).flatMap(({ number, from }) => (from ? [] : number));
  return completedIn(series, last)
    .filter(({ number, unknown }) => unknown && number !== null && numbers.includes(number))
    .map((entry) => matchOf({ kind: "ioctl", entry }, last, series));
}

/** The macros with parameters that can give a number. */
export function macrosNumbered(text: string, series: Series): EntryMatch[] {
  for (const reading of readingsOf(text, series)) {
    const { number } = reading;
    const found = inNewest(series, (position) =>
      macrosGiving(number, series.ioctlsOfType(typeOfIoctl(number), position), []).map(
        ({ entry, call }) => {
          const notes = [`That is ${call}.`, ...originOf(reading)];
          return matchOf({ kind: "ioctl", entry }, position, series, notes);
        },
      ),
    );
    if (found.length > 0) return found;
  }
  return [];
}

/**
 * Macros such as `EVIOCGBIT(ev, len)` can give numbers far beyond those that are meant. So in each
 * header only the one that starts nearest counts, and none where an ioctl has the number by itself.
 */
function macrosGiving(number: number, all: readonly Definition[], exact: readonly Definition[]) {
  const taken = new Set(exact.map(({ entry }) => entry.header));
  const serialOf = ({ formula }: Ioctl): number => (formula?.base ?? 0) & 0xff;
  return all
    .flatMap(({ kind, entry }) => (kind === "ioctl" ? [entry] : []))
    .sort((a, b) => serialOf(b) - serialOf(a))
    .flatMap((entry) => {
      const values = entry.formula && argumentsGiving(number, entry.formula);
      if (!values || taken.has(entry.header)) return [];
      taken.add(entry.header);
      return { entry, call: `${entry.name}(${values.join(", ")})` };
    });
}

function argumentsGiving(
  number: number,
  { base, steps, most = [] }: NonNullable<Ioctl["formula"]>,
): number[] | undefined {
  const values = steps.map(() => 0);
  let rest = number - base;
  for (const [n, step] of [...steps.entries()].sort(([, a], [, b]) => b - a)) {
    const value = step > 0 ? Math.min(Math.floor(rest / step), most[n] ?? Infinity) : 0;
    if (value < 0) return undefined;
    values[n] = value;
    rest -= value * step;
  }
  return rest === 0 ? values : undefined;
}
