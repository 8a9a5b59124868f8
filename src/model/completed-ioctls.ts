// A header is read alone, so it gives no number to an ioctl that needs a struct or a constant of
// another header. A C program includes that one too. Where only one can be meant, so do typings.
import { archNamed } from "../c/arch.js";
import { evaluateText } from "../c/tolerant/value.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { formatPlace } from "../diagnostics/place.js";
import type { Ioctl, Model, Storage } from "./model.js";
import { byName } from "./order.js";

export interface CompletedIoctl extends Ioctl {
  /** Set if its own header does not know its argument, and another supplied it. */
  argumentElsewhere?: boolean;
}

/** The ioctls of `model`, with the numbers and arguments that other headers supply. */
export function completedIoctls(model: Model): CompletedIoctl[] {
  const arch = archNamed(model.arch);
  if (!arch || !hasEveryHeader(model)) return model.ioctls;
  const records = byName(model.records.filter(({ header }) => header !== null));
  const constants = byName(model.constants.filter(({ header }) => header !== null));

  const storageOf = (type: string): Storage | undefined => {
    const [, kind, name = ""] = /^(?:(struct|union) )?(\w+)$/.exec(type) ?? [];
    const [record, another] = (records.get(name) ?? []).filter((one) =>
      one.untagged ? kind === undefined : kind === one.kind,
    );
    if (!record || another) return undefined;
    return { kind: "record", name, header: record.header, size: record.size };
  };
  const constantOf = (name: string): bigint | undefined => {
    const [constant, another] = constants.get(name) ?? [];
    return constant?.value == null || another ? undefined : BigInt(constant.value);
  };

  return model.ioctls.map((ioctl) => {
    if (ioctl.number !== null || !ioctl.unknown) return ioctl;
    const expression = ioctl.unknown.tokens.replace(
      /\bsizeof\(([\w ]+)\)/g,
      (written, type: string) => String(storageOf(type)?.size ?? written),
    );
    const value = evaluateText(expression, arch, constantOf);
    if (value === undefined) return ioctl;
    const argumentStorage = ioctl.argumentStorage ?? storageOf(ioctl.argument ?? "") ?? null;
    const number = Number(BigInt.asUintN(32, value));
    return { ...ioctl, number, argumentStorage, argumentElsewhere: !ioctl.argumentStorage };
  });
}

/** `diagnostics`, but for the warnings of ioctls that get a number in each of `models`. */
export function withoutCompleted(
  diagnostics: readonly Diagnostic[],
  models: Model[],
): Diagnostic[] {
  const ioctls = models.flatMap(completedIoctls).filter(({ unknown }) => unknown);
  // The ioctls of a header that lack the same thing share a warning, at the first of them.
  const lackOf = ({ header, unknown }: Ioctl) => `${header} ${unknown?.reason}`;
  const remaining = new Set(ioctls.filter(({ number }) => number === null).map(lackOf));
  const completed = new Set(
    ioctls.flatMap((one) =>
      one.defined && !remaining.has(lackOf(one)) ? formatPlace(one.defined) : [],
    ),
  );
  return diagnostics.filter(
    (one) => one.code !== "ioctl-unknown" || !completed.has(formatPlace(one)),
  );
}

/** A header that was not read may define the same name again. */
function hasEveryHeader({ basis, headers }: Model): boolean {
  const read = new Set(headers.map(({ name }) => name));
  const lost = basis.unreadable?.some(({ header }) => header !== undefined && !read.has(header));
  return !basis.unread?.length && !lost;
}
