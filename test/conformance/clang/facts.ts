// What a header gives a program, according to clang alone. Three passes find it: the preprocessor
// lists the macros, the syntax tree lists the declarations, and probes ask for each name's value
// or layout. A probe is a struct whose dumped layout holds the answer, so that nothing is run, and
// a probe that does not compile leaves the others intact.
import { arch } from "../../model/headers/read.js";
import { scratch } from "../../support/cli.js";
import { clang, refusals } from "./run.js";

export interface HeaderFacts {
  /** How a program writes each thing: `struct stat`, `O_RDONLY`, `EVIOCGNAME(3)`. */
  probes: Probe[];
  /** Such as `struct stat.st_ino` to `8 unsigned long`. */
  facts: Map<string, string>;
}

interface Probe {
  asks: "layout" | "value";
  of: string;
}

/** Arguments for function-like macros: small ones, and others with bits in every byte. */
const SAMPLES = [
  (n: number) => `${n + 3}`,
  (n: number) => `${0x7654_3210 >> n}`,
  (n: number) => `${0x7edc_ba98_f6d4_b2ffn >> BigInt(n)}`,
];

/** Clang calls a type without a name after the place where it is written. */
const UNNAMED = /[\w:]*\((unnamed|anonymous) [^()]*:\d+:\d+\)/g;

/**
 * The facts of each header that compiles alone with `flags`. The names of an `earlier` version are
 * asked for too, since a program may still reach them in another way.
 */
export function factsOf(
  headers: string[],
  flags: string[],
  earlier = new Map<string, HeaderFacts>(),
): Map<string, HeaderFacts> {
  const includes = (header: string) => `#include <${header}>\n#include <linux/ioctl.h>\n`;
  const expanded = pass(headers.map(includes), "-E", "-dD", ...flags);
  const texts = expanded.stdout.split(/^(?=# 1 "\d+\.c"$)/m);
  const parsed = pass(
    texts.map((text) => text.replace(/^#(define|undef) .*/gm, "")),
    ...["-undef", "-Xclang", "-ast-dump"],
  );
  const trees = parsed.stdout.split(/^(?=TranslationUnitDecl)/m);
  if (texts.length !== headers.length || trees.length !== headers.length) {
    throw new Error(`clang did not read every header: ${expanded.stderr.slice(-500)}`);
  }

  const units = headers.flatMap((header, index) => {
    if (expanded.failed.has(index) || parsed.failed.has(index)) return [];
    const unit: HeaderFacts = { probes: [], facts: new Map() };
    addMacros(unit, header, texts[index] ?? "");
    addDeclarations(unit, header, trees[index] ?? "");
    const all = [...unit.probes, ...(earlier.get(header)?.probes ?? [])];
    unit.probes = [...new Map(all.map((probe) => [probe.of, probe])).values()];
    return [[header, unit] as const];
  });
  const programs = units.map(([header, { probes }], index) => {
    const lines = probes.map((probe, line) => probeText(probe, `probe_${index}_${line}`));
    return `${includes(header)}${PREAMBLE}#line 1\n${lines.join("\n")}\n`;
  });
  const { stdout, stderr } = pass(programs, "-Xclang", "-fdump-record-layouts-canonical", ...flags);
  const layouts = dumpedLayouts(stdout);
  // Clang recovers from some errors and still dumps the probe, which then proves nothing.
  for (const { file, line, failed } of refusals(stderr)) {
    if (!failed) layouts.delete(`probe_${Number.parseInt(file, 10)}_${line - 1}`);
  }
  const expansions = new Map(
    [...stderr.matchAll(/"(probe_\w+) (.*)"$/gm)].map(([, id, text = ""]) => [id, text]),
  );
  for (const [index, [, { probes, facts }]] of units.entries()) {
    for (const [line, { asks, of }] of probes.entries()) {
      const id = `probe_${index}_${line}`;
      const layout = layouts.get(id);
      if (asks === "layout") addLayout(facts, of, layout ?? "");
      else if (layout) facts.set(of, valueIn(layout));
      else facts.set(of, `expands to ${tokensOf(expansions.get(id) ?? "nothing known")}`);
    }
  }
  return new Map(units);
}

/** Runs clang over `programs`, and says which of them had an error. */
function pass(programs: string[], ...flags: string[]) {
  const files = programs.map((text, index) => [`${index}.c`, text] as const);
  const folder = scratch(Object.fromEntries(files));
  const names = files.map(([name]) => name);
  const result = { stdout: "", stderr: "", failed: new Set<number>() };
  // After a fatal error clang reports no other, so the files that follow go to a new process.
  for (let next = 0; next < names.length; ) {
    const { stdout, stderr, signal } = clang(arch("x86_64"), folder, names.slice(next), ...flags);
    if (signal) throw new Error(`clang ended with ${signal}: ${stderr.slice(-500)}`);
    const failed = [...stderr.matchAll(/^(?:In file included from )?(\d+)\.c:/gm)];
    for (const [, index] of failed) result.failed.add(Number(index));
    const fatal = refusals(stderr).length > 0 && stderr.includes(": fatal error: ");
    next = fatal ? Number(failed.at(-1)?.[1]) + 1 : names.length;
    const end = stdout.indexOf(`# 1 "${next}.c"\n`);
    result.stdout += end < 0 ? stdout : stdout.slice(0, end);
    result.stderr += stderr;
  }
  return result;
}

function addMacros({ probes, facts }: HeaderFacts, header: string, preprocessed: string) {
  const macros = new Map<string, string | undefined>();
  const directive = /^# \d+ "(.*?)"|^#(define|undef) (\w+)(?:\((.*?)\))?/gm;
  let own = false;
  for (const [, file, verb, name = "", parameters] of preprocessed.matchAll(directive)) {
    if (file !== undefined) own = file.endsWith(`/${header}`);
    else if (verb === "undef") macros.delete(name);
    else if (own) macros.set(name, parameters);
  }
  for (const [name, parameters] of macros) {
    facts.set(`#ifdef ${name}`, "true");
    const list = parameters?.split(",").filter(Boolean);
    const uses = list
      ? SAMPLES.map((sample) => `${name}(${list.map((_, n) => sample(n))})`)
      : [name];
    for (const use of uses) probes.push({ asks: "value", of: use });
  }
}

function addDeclarations({ probes, facts }: HeaderFacts, header: string, tree: string) {
  let file = "";
  for (const declaration of tree.split(/^[|`]-/m)) {
    // A location names its file only if the one before it was in another.
    const locations = declaration.replace(/'.*/g, "").match(/[\w./+-]+\.h(?=:\d)/g);
    file = locations?.at(-1) ?? file;
    if (!file.endsWith(`/${header}`)) continue;
    const all = (pattern: RegExp) =>
      [...declaration.matchAll(pattern)].map(([, name = ""]) => name);
    const types = [
      ...all(/RecordDecl .* ((?:struct|union) \w+) definition$/gm),
      ...all(/EnumDecl .*:\d+ (?:referenced )?(\w+)$/gm).map((tag) => `enum ${tag}`),
      ...all(/^TypedefDecl [^']* (\w+) '/g),
    ];
    for (const of of types) probes.push({ asks: "layout", of });
    for (const of of all(/EnumConstantDecl [^']* (\w+) '/g)) probes.push({ asks: "value", of });
    for (const name of all(/^(?:Function|Var)Decl [^']* (\w+) '/g)) {
      facts.set(`${name}()`, withoutSpelling(declaration));
    }
  }
}

/** A function's syntax tree, without places, comments, parentheses or the names of its variables. */
function withoutSpelling(declaration: string): string {
  const variables = [...declaration.matchAll(/VarDecl (0x\w+)/g)].map(([, address]) => address);
  return declaration
    .replace(UNNAMED, "{}")
    .replace(/.*(ParenExpr|Comment) 0x.*\n/g, "")
    .replace(/Var (0x\w+) '\w+'/g, (_, address) => `variable ${variables.indexOf(address)}`)
    .replace(/(?<=Decl) [^'\n]*| <.*?:\d+>|0x\w+|^[ |`-]+/gm, "")
    .replace(/\s+/g, " ");
}

const PREAMBLE = `#include <stddef.h>
#define QUOTED(...) #__VA_ARGS__
#define QUOTE(...) QUOTED(__VA_ARGS__)
`;

/** A value shows as the lengths of three arrays, and its expansion as a failed assertion. */
function probeText({ asks, of }: Probe, id: string): string {
  const dump = `_Static_assert(sizeof(struct ${id}) + 1, "");`;
  if (asks === "layout") return `struct ${id} { ${of} it; }; ${dump}`;
  const lengths = `(*sign)[(${of}) < 0], (*high)[(0ULL | (${of})) >> 32], (*low)[(unsigned)(${of})]`;
  return `_Static_assert(0, "${id} " QUOTE(${of})); struct ${id} { char ${lengths}; }; ${dump}`;
}

function dumpedLayouts(dump: string) {
  const layouts = dump.matchAll(/\| struct (probe_\w+)\n(.*?\[sizeof=.*?\])/gs);
  return new Map([...layouts].map(([, id, rows = ""]) => [id, rows]));
}

function valueIn(layout: string): string {
  const lengths = [...layout.matchAll(/\[(\d+)\]/g)].map(([, length = ""]) => BigInt(length));
  const [negative, high = 0n, low = 0n] = lengths;
  const bits = (high << 32n) | low;
  return String(negative ? BigInt.asIntN(64, bits) : bits);
}

/** Without what only respells: the base of numbers, spaces, and the joints between strings. */
function tokensOf(expansion: string): string {
  return expansion
    .replace(/\b0x[\da-f]+\b/gi, (number) => String(BigInt(number)))
    .replace(/\\"\s*\\"|\s+/g, "");
}

/** A fact for the size, and one for each member under the path by which a program reaches it. */
function addLayout(facts: HeaderFacts["facts"], type: string, layout: string) {
  const path: string[] = [];
  const rows = layout.matchAll(/^ *([\d:-]+) \| ( +)(.*) (\w*)$/gm);
  for (const [, offset, indent = "", written = "", name = ""] of rows) {
    const depth = indent.length / 2 - 1;
    path.splice(depth, path.length, depth === 0 ? type : name);
    // A tag says nothing of itself, and an anonymous member shows only through its own members.
    if (name === "" || (depth === 0 && type.includes(" "))) continue;
    const plain = written.replace(UNNAMED, "{}");
    facts.set(path.filter(Boolean).join("."), `${plain} at ${offset}`);
  }
  const size = /\[(sizeof=.*)\]/.exec(layout)?.[1];
  if (size) facts.set(`the size of ${type}`, size);
}
