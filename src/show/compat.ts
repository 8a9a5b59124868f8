// Recognizes the number that an ioctl has in a 32-bit program, from a model of a 64-bit kernel. The
// size of its argument there is only estimated, so it is never shown unless it is the very size in
// the number that was asked for.
import { archNamed } from "../c/arch.js";
import { limits } from "../diagnostics/limits.js";
import type { Api } from "../diff/api.js";
import type { Series } from "../history/series.js";
import type { Entry, Field, Ioctl, Storage } from "../model/model.js";
import { decodeIoctl, encodingOf } from "../text/ioctl-number.js";
import { listed } from "../text/listed.js";
import type { EntryMatch } from "./answer.js";
import { inNewest, matchOf } from "./match.js";
import { ioctlsNear, readingsOf } from "./numbers.js";

export function compatIoctls(text: string, series: Series): EntryMatch[] {
  return inNewest(series, (position) =>
    compatIoctlsIn(text, series, position).map(({ entry, size }) => {
      const note = `That is its number in a 32-bit program, where its argument has ${size} bytes.`;
      return matchOf({ kind: "ioctl", entry }, position, series, [note]);
    }),
  );
}

/** Sentences that name the other ioctls which have this number on some architecture. */
export function otherMeanings(
  text: string,
  series: Series,
  found: readonly EntryMatch[],
): string[] {
  const last = series.labels.length - 1;
  const sentence = (where: string, all: readonly { entry: Entry }[]): string[] => {
    const names = all
      .map(({ entry }) => entry.name)
      .filter((name) => !found.some((one) => one.name === name));
    return names.length > 0 ? [`${where}, this number is ${listed(names, 3)}.`] : [];
  };
  const foreign = readingsOf(text, series).flatMap(({ number, from }) => {
    const all = ioctlsNear(text, series).filter(
      ({ kind, entry }) => kind === "ioctl" && entry.number === number && !entry.aliasOf,
    );
    return from ? sentence(`On ${from.name}`, all) : [];
  });
  return [...sentence("In a 32-bit program", compatIoctlsIn(text, series, last)), ...foreign];
}

function compatIoctlsIn(
  text: string,
  series: Series,
  position: number,
): { entry: Ioctl; size: number }[] {
  const api = series.releases[position];
  if (!api || archNamed(api.model.arch)?.wordSize !== 8) return [];
  const layouts = [new CompatLayout(api, 4), new CompatLayout(api, 8)];
  return readingsOf(text, series).flatMap(({ number, from }) => {
    const parts = decodeIoctl(number, encodingOf(api.model.arch));
    if (!parts || from) return [];
    const { type, serial, direction, size } = parts;
    return series.ioctlsOfType(type, position).flatMap(({ kind, entry }) => {
      if (kind !== "ioctl" || entry.number === null || entry.aliasOf) return [];
      if ((entry.number & 0xff) !== serial || entry.direction !== direction) return [];
      const hasSize = (layout: CompatLayout): boolean =>
        layout.extentOf(entry.argumentStorage, entry.argument ?? "")?.size === size;
      return entry.argumentSize !== size && layouts.some(hasSize) ? { entry, size } : [];
    });
  });
}

interface Extent {
  readonly size: number;
  readonly align: number;
}

const wordTypedef = /\b(__kernel_)?(old_)?(u?long|s?size|time|suseconds|off|clock|u?intptr)_t\b/;

/** Whether it names an integer type that is as wide as a pointer. */
function isWordType(type: string): boolean {
  return (/\blong\b/.test(type) && !type.includes("long long")) || wordTypedef.test(type);
}

class CompatLayout {
  /** `widestAlign` is that of a 64-bit integer: 4 on i386, and 8 elsewhere. */
  constructor(
    private readonly api: Api,
    private readonly widestAlign: number,
  ) {}

  extentOf(storage: Storage | null, type: string): Extent | undefined {
    if (!storage || storage.size === null) return undefined;
    if (storage.kind === "pointer" || this.isWord(type)) return { size: 4, align: 4 };
    if (storage.kind === "array") {
      const element = this.extentOf(storage.element, "");
      return element && { ...element, size: element.size * storage.length };
    }
    if (storage.kind === "record") {
      const record = this.api.recordIn(storage);
      return record && this.ofFields(record.fields, record.kind === "union", record.align ?? 8);
    }
    const align = type.includes("aligned")
      ? storage.size
      : Math.min(storage.size, this.widestAlign);
    return { size: storage.size, align };
  }

  private isWord(type: string, depth = 0): boolean {
    const named = depth < limits.nestingDepth && this.api.named("typedef", type)[0];
    return isWordType(type) || (!!named && this.isWord(named.type, depth + 1));
  }

  /** A packed record shows by its alignment, which is then `mostAlign`. */
  private ofFields(
    fields: readonly Field[],
    isUnion: boolean,
    mostAlign: number,
  ): Extent | undefined {
    let size = 0;
    let align = 1;
    for (const { storage, type, dimensions, bitWidth, fields: inner } of fields) {
      const element = inner
        ? this.ofFields(inner, storage?.kind === "inline" && storage.record === "union", mostAlign)
        : this.extentOf(storage, type);
      if (!element || bitWidth !== undefined) return undefined;
      const own = Math.min(element.align, mostAlign);
      const length = dimensions.reduce<number>((all, one) => all * (one ?? 0), element.size);
      size = isUnion ? Math.max(size, length) : roundedUp(size, own) + length;
      align = Math.max(align, own);
    }
    return { size: roundedUp(size, align), align };
  }
}

function roundedUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}
