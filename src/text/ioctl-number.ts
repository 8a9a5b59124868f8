// The number of an ioctl, in the ways that strace, debuggers and logs print it. Search runs this in
// the browser too, so it imports nothing of Node.

export type Direction = "none" | "read" | "write" | "read-write";

/** The four arguments of `_IOC`. */
export interface IoctlParts {
  readonly direction: Direction;
  /** The byte that a driver has for all its ioctls, often a letter. */
  readonly type: number;
  readonly serial: number;
  readonly size: number;
}

/** How some architectures pack the parts into 32 bits. */
export interface Encoding {
  /** Whose it is, to follow "on". */
  readonly name: string;
  readonly sizeBits: number;
  readonly directions: Readonly<Record<Direction, number>>;
}

export const usualEncoding: Encoding = {
  name: "most architectures",
  sizeBits: 14,
  directions: { none: 0, write: 1, read: 2, "read-write": 3 },
};

const threeBitEncoding: Encoding = {
  name: "powerpc, mips, sparc and alpha",
  sizeBits: 13,
  directions: { none: 1, read: 2, write: 4, "read-write": 6 },
};

const pariscEncoding: Encoding = {
  name: "parisc",
  sizeBits: 14,
  directions: { none: 0, read: 1, write: 2, "read-write": 3 },
};

export const encodings: readonly Encoding[] = [usualEncoding, threeBitEncoding, pariscEncoding];

export function encodingOf(arch: string): Encoding {
  return /^(ppc|mips)/.test(arch) ? threeBitEncoding : usualEncoding;
}

/** Undefined if the size does not fit. */
function encodeIoctl(parts: IoctlParts, encoding: Encoding): number | undefined {
  const { sizeBits, directions } = encoding;
  if (parts.size >= 2 ** sizeBits) return undefined;
  const high = directions[parts.direction] * 2 ** sizeBits + parts.size;
  return high * 2 ** 16 + parts.type * 2 ** 8 + parts.serial;
}

/** Undefined if its highest bits are no direction in that encoding. */
export function decodeIoctl(number: number, encoding: Encoding): IoctlParts | undefined {
  const direction = directionWith(number >>> (16 + encoding.sizeBits), encoding);
  const size = (number >>> 16) % 2 ** encoding.sizeBits;
  return direction && { direction, type: typeOfIoctl(number), serial: number & 0xff, size };
}

function directionWith(bits: number, { directions }: Encoding): Direction | undefined {
  return (Object.keys(directions) as Direction[]).find((one) => directions[one] === bits);
}

/** One thing that a text may mean. */
export interface IoctlReading {
  /** In the encoding that was asked for, and so to be looked up in that architecture's model. */
  readonly number: number;
  /** Set if the text means this only when it comes from an architecture with this other encoding. */
  readonly from?: Encoding;
  /** Set if the text has only the type and the serial number, as in the log of SELinux. */
  readonly isLowerHalf?: true;
}

/**
 * All that `text` may mean, the likeliest first; nothing if it spells no ioctl number. It may be a
 * whole line of strace or of a log. Digits without `0x` may be decimal or hexadecimal.
 */
export function readIoctlNumber(text: string, own: Encoding = usualEncoding): IoctlReading[] {
  const parts = partsIn(text);
  const packed = parts && encodeIoctl(parts, own);
  if (packed !== undefined) return [{ number: packed }];
  const numbers = numbersIn(text.trim());
  const [first = 0] = numbers;
  if (/\bioctlcmd=/.test(text) && first > 0 && first <= 0xffff)
    return [{ number: first, isLowerHalf: true }];
  const foreign = encodings.flatMap((from) =>
    numbers.flatMap((written) => {
      const meant = decodeIoctl(written, from);
      const number = meant && encodeIoctl(meant, own);
      return number === undefined ? [] : { number, from };
    }),
  );
  const all = [...numbers.map((number) => ({ number })), ...foreign];
  return all.filter(({ number }, n) => all.findIndex((one) => one.number === number) === n);
}

/** The macros that stand for `_IOC` with one direction. */
export const ioctlWrappers: ReadonlyMap<string, Direction> = new Map([
  ["_IO", "none"],
  ["_IOR", "read"],
  ["_IOW", "write"],
  ["_IOWR", "read-write"],
]);

/** `_IOC(_IOC_READ|_IOC_WRITE, 0x56, 0x9, 0x58)`, or `_IOWR('V', 9, 88)`. */
function partsIn(text: string): IoctlParts | undefined {
  const [, macro = "", list = ""] = /\b(_IO(?:C|R|W|WR)?) ?\(((?:'.'|[^()'])*)\)/.exec(text) ?? [];
  const operands = list.match(/(?:'.'|[^,])+/g)?.map((operand) => operand.trim()) ?? [];
  const direction =
    macro === "_IOC" ? directionIn(operands.shift() ?? "") : ioctlWrappers.get(macro);
  if (macro === "_IO") operands.push("0");
  if (!direction || operands.length !== 3) return undefined;
  const [type = NaN, serial = NaN, size = NaN] = operands.map(operandValue);
  return type <= 0xff && serial <= 0xff && size >= 0
    ? { direction, type, serial, size }
    : undefined;
}

function directionIn(operand: string): Direction | undefined {
  const names = operand.split("|").map((name) => name.trim().replace(/^_IOC_/, ""));
  if (!names.every((name) => ["NONE", "READ", "WRITE"].includes(name))) {
    return directionWith(operandValue(operand), usualEncoding);
  }
  if (names.includes("READ")) return names.includes("WRITE") ? "read-write" : "read";
  return names.includes("WRITE") ? "write" : "none";
}

function operandValue(operand: string): number {
  if (/^'.'$/.test(operand)) return operand.charCodeAt(1);
  return /^(0x[\da-f]+|\d+)$/i.test(operand) ? Number(operand) : NaN;
}

/** Where the number is in a longer text. */
const surroundings: readonly { readonly pattern: RegExp; readonly hexadecimal?: true }[] = [
  // The kernel's complaint about a 32-bit program, SELinux, and the audit log.
  { pattern: /\b(?:cmd\(|ioctlcmd=|a1=)(\w+)/, hexadecimal: true },
  { pattern: /\b(?:cmd|request|req)(?:@entry)?(?: ?[=:] ?| )(-?\d\w*|[\da-f]{8}\b)/i },
  // strace and ltrace. The first argument may come with a path: `3</dev/video0>`.
  { pattern: /\bioctl ?\([^,]*, *(-?\w+)/ },
  { pattern: /\bioctl(?: ?[=:] ?| \(?)(-?\w+)/i },
  { pattern: /^(-?\w+)(?: *\/\*.*\*\/)?[,;]?$/ },
];

function numbersIn(text: string): number[] {
  for (const { pattern, hexadecimal } of surroundings) {
    const numbers = valuesOf(pattern.exec(text)?.[1] ?? "", hexadecimal);
    if (numbers.length > 0) return numbers;
  }
  return [];
}

function valuesOf(word: string, hexadecimal = false): number[] {
  const [, sign, prefix, digits = ""] = /^(-?)(0x)?([\da-f]{1,20})u?l{0,2}$/i.exec(word) ?? [];
  // Without a digit it is a word, such as "add".
  if (!/\d/.test(digits) && !prefix) return [];
  let spellings = [`0x${digits}`];
  if (!prefix && !hexadecimal && /^\d+$/.test(digits)) {
    const looksHexadecimal = digits.length === 8 || digits.startsWith("0");
    if (sign) spellings = [digits];
    else spellings = looksHexadecimal ? [...spellings, digits] : [digits, ...spellings];
  }
  return spellings.flatMap((spelling) => lowHalfOf(sign ? -BigInt(spelling) : BigInt(spelling)));
}

/** A number that passed through an `int` is negative, or has its upper half filled with ones. */
function lowHalfOf(value: bigint): number[] {
  const signed = value < 2n ** 64n ? BigInt.asIntN(64, value) : value;
  const fits = signed >= -(2n ** 31n) && signed < 2n ** 32n;
  return fits ? [Number(BigInt.asUintN(32, signed))] : [];
}

/** As a header would write it: `_IOWR('V', 9, 88)`. */
export function spellIoctl({ direction, type, serial, size }: IoctlParts): string {
  const character = String.fromCharCode(type);
  const group = /[A-Za-z]/.test(character) ? `'${character}'` : `0x${type.toString(16)}`;
  if (direction === "none") {
    return size === 0
      ? `_IO(${group}, ${serial})`
      : `_IOC(_IOC_NONE, ${group}, ${serial}, ${size})`;
  }
  const [macro] = [...ioctlWrappers].find(([, one]) => one === direction) ?? [];
  return `${macro}(${group}, ${serial}, ${size})`;
}

/** The second byte of a number, on every architecture. */
export function typeOfIoctl(number: number): number {
  return (number >>> 8) & 0xff;
}
