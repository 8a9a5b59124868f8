// What can be said of a number that no ioctl has.

import type { Series } from "../history/series.js";
import { unreadIn } from "../history/unread.js";
import { decodeIoctl, encodingOf, encodings, typeOfIoctl } from "../text/ioctl-number.js";
import { listed } from "../text/listed.js";
import type { NearIoctl, UnknownNumber } from "./answer.js";
import { completedIn } from "./match.js";
import { archOf, numberOf, readingsOf } from "./numbers.js";
import { syscallNumberIn } from "./question.js";

const mostNearest = 6;

/** Undefined if the text spells no ioctl number. */
export function unknownNumber(
  text: string,
  series: Series,
): Omit<UnknownNumber, "unread"> | undefined {
  const arch = archOf(series);
  const own = encodingOf(arch);
  const candidates = readingsOf(text, series).map(({ number, from }) => ({
    number,
    from,
    nearest: nearestTo(number, series),
  }));
  const written = candidates.filter(({ from }) => !from);
  const isClose = ({ nearest }: { nearest: NearIoctl[] }): boolean =>
    nearest[0]?.differs.includes("serial") === false;
  const best = written.find(isClose) ?? written[0];
  if (!best) return undefined;
  const decoded = [own, ...encodings.filter((one) => one !== own)].flatMap((encoding) => {
    const parts = decodeIoctl(best.number, encoding);
    return parts ? { on: encoding.name, ...parts } : [];
  });
  return { number: best.number, arch, decoded, nearest: best.nearest };
}

/** What was not read, or could not be worked out, and may have a number that was not found. */
export function unreadNumbers(text: string, series: Series): string[] {
  const open = completedIn(series, series.labels.length - 1)
    .filter(({ header, number, parameters }) => header !== null && number === null && !parameters)
    .map(({ name }) => name);
  return [
    ...unreadIn(series, syscallNumberIn(text) === undefined ? ["headers"] : ["headers", "syscall"]),
    ...(open.length > 0 ? [`the numbers of ${listed(open, 3)}`] : []),
  ];
}

/** Among those of its type in the last release: first by serial number, then by what else differs. */
function nearestTo(number: number, series: Series): NearIoctl[] {
  const encoding = encodingOf(archOf(series));
  const wanted = decodeIoctl(number, encoding);
  const distance = (near: NearIoctl): number => Math.abs((near.number & 0xff) - (number & 0xff));
  const all = series
    .ioctlsOfType(typeOfIoctl(number), series.labels.length - 1)
    .map((one): NearIoctl => {
      const { name, header } = one.entry;
      const own = numberOf(one) ?? (one.kind === "ioctl" ? one.entry.formula?.base : 0) ?? 0;
      const parts = decodeIoctl(own, encoding);
      const differs = (["serial", "direction", "size"] as const).filter((part) =>
        part === "serial" ? (own & 0xff) !== (number & 0xff) : parts?.[part] !== wanted?.[part],
      );
      return { name, header, number: own, differs };
    });
  return all
    .sort((a, b) => distance(a) - distance(b) || a.differs.length - b.differs.length)
    .slice(0, mostNearest);
}
