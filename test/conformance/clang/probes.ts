// Asks clang for values and layouts. A probe is a struct whose dumped layout holds the answer, so
// that nothing is run, and a probe that does not compile leaves the others intact.
import { refusals, runEach, type Target } from "./run.js";
import { including } from "./survey.js";

export interface Probe {
  asks: "layout" | "value" | "value or expansion" | "address";
  /** As a program writes it: `struct stat`, `O_RDONLY`, `EVIOCGNAME(3)`. */
  of: string;
}

/** A type that is incomplete has no layout, and what is no integer has no value. */
export interface Reply extends Probe {
  layout?: Layout;
  /** In decimal digits. */
  value?: string;
  expansion?: string;
}

export interface Layout {
  type: string;
  size: number;
  align: number;
  members?: Member[];
}

export interface Member {
  /** Empty for an anonymous struct or union, and for a bit-field that only pads. */
  name: string;
  type: string;
  /** Its offset in bits, from the start of the outermost record. */
  bit: number;
  /** Set for a bit-field. */
  width?: number;
  members?: Member[];
}

const QUOTING = `#define QUOTED(...) #__VA_ARGS__
#define QUOTE(...) QUOTED(__VA_ARGS__)
`;

/** Runs the probes of each header in a program that includes that header, and then `others`. */
export function runProbes(
  byHeader: ReadonlyMap<string, { probes: Probe[] }>,
  { arch, flags }: Target,
  others: string[] = [],
): Map<string, Reply[]> {
  const includes = others.map((name) => `#include <${name}>\n`).join("");
  const units = [...byHeader];
  const programs = units.map(([header, { probes }], index) => {
    const lines = probes.map((probe, line) => probeText(probe, `probe_${index}_${line}`));
    return `${including(header)}${includes}${QUOTING}#line 1\n${lines.join("\n")}\n`;
  });
  const dump = ["-Xclang", "-fdump-record-layouts-canonical"];
  const { stdout, stderr } = runEach(programs, arch, ...dump, ...flags);
  const dumps = captured(stdout, /\| struct (probe_\w+)\n(.*?\[sizeof=.*?\])/gs);
  // Clang recovers from some errors and still dumps the probe, which then proves nothing.
  for (const { file, line, failed } of refusals(stderr)) {
    if (!failed) dumps.delete(`probe_${Number.parseInt(file, 10)}_${line - 1}`);
  }
  const expansions = captured(stderr, /"(probe_\w+) (.*)"$/gm);
  const replyTo = (probe: Probe, id: string): Reply => {
    const rows = dumps.get(id);
    if (rows === undefined) return { ...probe, expansion: expansions.get(id) };
    return {
      ...probe,
      ...(probe.asks === "layout" ? { layout: layoutIn(rows) } : { value: valueIn(rows) }),
    };
  };
  return new Map(
    units.map(([header, { probes }], index) => [
      header,
      probes.map((probe, line) => replyTo(probe, `probe_${index}_${line}`)),
    ]),
  );
}

/** For each match, its second group by its first. */
function captured(text: string, pattern: RegExp): Map<string, string> {
  return new Map(Array.from(text.matchAll(pattern), ([, key = "", value = ""]) => [key, value]));
}

/** A value shows as the lengths of three arrays, and its expansion as a failed assertion. */
function probeText({ asks, of }: Probe, id: string): string {
  const dump = `_Static_assert(sizeof(struct ${id}) + 1, "");`;
  if (asks === "layout") return `struct ${id} { ${of} it; }; ${dump}`;
  const it = asks === "address" ? `(unsigned long)(${of})` : `(${of})`;
  const lengths = `(*sign)[${it} < 0], (*high)[(0ULL | ${it}) >> 32], (*low)[(unsigned)${it}]`;
  const expansion =
    asks === "value or expansion" ? `_Static_assert(0, "${id} " QUOTE(${of}));` : "";
  return `${expansion} struct ${id} { char ${lengths}; }; ${dump}`;
}

function valueIn(rows: string): string {
  const lengths = [...rows.matchAll(/\[(\d+)\]/g)].map(([, length = ""]) => BigInt(length));
  const [negative, high = 0n, low = 0n] = lengths;
  const bits = (high << 32n) | low;
  return String(negative ? BigInt.asIntN(64, bits) : bits);
}

/** A row is `4:3-7 |     int flags`: the byte, the bits of a bit-field, and an indented member. */
const ROW = /^ *(\d+)(:(\d*)-(\d*))? \| ( +)(.*) (\w*)$/gm;

function layoutIn(rows: string): Layout {
  /** The member of the last row, after those that hold it. The probe's own member is first. */
  const path: Member[] = [];
  for (const [, byte, bits, first, last, indent = "", type = "", name = ""] of rows.matchAll(ROW)) {
    const member: Member = { name, type, bit: Number(byte) * 8 + Number(first || 0) };
    if (bits) member.width = last ? Number(last) - Number(first) + 1 : 0;
    path.length = indent.length / 2 - 1;
    const owner = path.at(-1);
    if (owner) owner.members = [...(owner.members ?? []), member];
    path.push(member);
  }
  const [, size, align] = /\[sizeof=(\d+),.*?align=(\d+)/s.exec(rows) ?? [];
  const { type = "", members } = path[0] ?? {};
  return { type, size: Number(size), align: Number(align), members };
}
