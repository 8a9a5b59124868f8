// Recognizes the number that an ioctl has in a 32-bit program, from a model of a 64-bit kernel. The
// size of its argument there is only estimated, so it is never shown unless it is the very size in
// the number that was asked for.
import { archNamed } from "../c/arch.js";
import type { Api } from "../diff/api.js";
import type { Series } from "../history/series.js";
import type { Field, Storage } from "../model/model.js";
import { decodeIoctl, encodingOf } from "../text/ioctl-number.js";
import type { EntryMatch } from "./answer.js";
import { inNewest, matchOf } from "./entries.js";
import { readingsOf } from "./numbers.js";

export function compatIoctls(text: string, series: Series): EntryMatch[] {
  const arch = archNamed(series.releases[0]?.model.arch ?? "");
  const encoding = encodingOf(arch?.name ?? "");
  const readings = arch?.wordSize === 8 ? readingsOf(text, series) : [];
  return inNewest(series, (position) =>
    readings.flatMap(({ number }) => {
      const api = series.releases[position];
      const parts = decodeIoctl(number, encoding);
      if (!api || !parts) return [];
      return series.ioctlsOfType(parts.type, position).flatMap((definition) => {
        const { kind, entry } = definition;
        if (kind !== "ioctl" || entry.number === null || entry.aliasOf) return [];
        if ((entry.number & 0xff) !== parts.serial || entry.direction !== parts.direction)
          return [];
        const sizeWith = (widestAlign: number) =>
          new CompatLayout(api, widestAlign).extentOf(entry.argumentStorage, entry.argument ?? "")
            ?.size;
        if (sizeWith(4) !== parts.size && sizeWith(8) !== parts.size) return [];
        const note = `That is its number in a 32-bit program, where its argument has ${parts.size} bytes.`;
        return matchOf(definition, position, series, [note]);
      });
    }),
  );
}

interface Extent {
  readonly size: number;
  readonly align: number;
}

/** The integer types that are as wide as a pointer. */
const wordTypes =
  /^(?!.*long long).*\blong\b|\b(__kernel_)?(old_)?(u?long|s?size|time|suseconds|off|clock|u?intptr)_t\b/;

class CompatLayout {
  /** `widestAlign` is that of a 64-bit integer: 4 on i386, and 8 elsewhere. */
  constructor(
    private readonly api: Api,
    private readonly widestAlign: number,
  ) {}

  extentOf(storage: Storage | null, type: string): Extent | undefined {
    if (!storage || storage.size === null) return undefined;
    if (storage.kind === "pointer" || wordTypes.test(type)) return { size: 4, align: 4 };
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
