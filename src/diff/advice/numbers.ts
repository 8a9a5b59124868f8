// On every architecture an ioctl has its sequence number in the lowest byte, and its type next.

import type { Ioctl } from "../../model/model.js";
import { typeOfIoctl } from "../../text/ioctl-number.js";
import type { Api } from "../api.js";

export interface Command {
  readonly type: number;
  readonly sequence: number;
}

/** For one with parameters, its number where all of them are 0. */
export function numberOf({ number, formula }: Ioctl): number | undefined {
  return number ?? formula?.base;
}

export function commandOf(ioctl: Ioctl): Command | undefined {
  const number = numberOf(ioctl);
  // `_IO(TYPE, BASE + n)` stands for many commands, and is mostly a macro to define others with.
  const isMany = ioctl.formula?.steps.some((step) => step % 0x10000 !== 0);
  if (number === undefined || isMany) return undefined;
  return { type: typeOfIoctl(number), sequence: number & 0xff };
}

/** "type 'p', number 0xb1". */
export function describeCommand({ type, sequence }: Command): string {
  const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, "0")}`;
  const letter = String.fromCharCode(type);
  return `type ${/[a-z]/i.test(letter) ? `'${letter}'` : hex(type)}, number ${hex(sequence)}`;
}

/** An interface is the ioctls of one type in a header and in those that it includes. */
export function interfaceOf(header: string | null, type: number, api: Api): Ioctl[] {
  return api.model.headers
    .filter(({ name }) => header !== null && api.includes(header, name))
    .flatMap(({ name }) => api.entriesIn(name, "ioctl"))
    .filter((ioctl) => commandOf(ioctl)?.type === type);
}
