// What a header gives a program, according to clang alone, as facts that two versions of the header
// can be compared by.
import { arch } from "../../model/headers/read.js";
import { type Member, type Probe, type Reply, runProbes } from "./probes.js";
import { type Survey, surveyHeaders } from "./survey.js";

export interface HeaderFacts {
  probes: Probe[];
  /** Such as `struct stat.st_ino` to `unsigned long at 64`. */
  facts: Map<string, string>;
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
  const target = { arch: arch("x86_64"), flags };
  const units = new Map<string, HeaderFacts>();
  for (const [header, survey] of surveyHeaders(headers, target)) {
    const all = [...probesOf(survey), ...(earlier.get(header)?.probes ?? [])];
    const probes = [...new Map(all.map((probe) => [probe.of, probe])).values()];
    const facts = new Map([...survey.macros.keys()].map((name) => [`#ifdef ${name}`, "true"]));
    for (const [name, tree] of survey.objects) facts.set(`${name}()`, withoutSpelling(tree));
    units.set(header, { probes, facts });
  }
  const replies = runProbes(units, target, ["stddef.h"]);
  for (const [header, { facts }] of units) {
    for (const reply of replies.get(header) ?? []) addReply(facts, reply);
  }
  return units;
}

function probesOf({ macros, types, enumerators }: Survey): Probe[] {
  const uses = [...macros].flatMap(([name, { parameters }]) =>
    parameters ? SAMPLES.map((sample) => `${name}(${parameters.map((_, n) => sample(n))})`) : name,
  );
  return [
    ...[...uses, ...enumerators].map((of): Probe => ({ asks: "value or expansion", of })),
    ...types.map((of): Probe => ({ asks: "layout", of })),
  ];
}

function addReply(facts: HeaderFacts["facts"], { asks, of, layout, value, expansion }: Reply) {
  if (asks !== "layout") {
    facts.set(of, value ?? `expands to ${tokensOf(expansion ?? "nothing known")}`);
  } else if (layout) {
    // A tag says nothing of itself, but a typedef stands for a type.
    if (!of.includes(" ")) facts.set(of, layout.type.replace(UNNAMED, "{}"));
    addMembers(facts, of, layout.members);
    facts.set(`the size of ${of}`, `${layout.size}, aligned to ${layout.align}`);
  }
}

/** A fact for each member, under the path by which a program reaches it. */
function addMembers(facts: HeaderFacts["facts"], owner: string, members: Member[] = []) {
  for (const { name, type, bit, width, members: inner } of members) {
    // An anonymous member shows only through its own members.
    const path = name === "" ? owner : `${owner}.${name}`;
    const place = width === undefined ? bit : `${bit}:${width}`;
    if (name !== "") facts.set(path, `${type.replace(UNNAMED, "{}")} at ${place}`);
    addMembers(facts, path, inner);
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

/** Without what only respells: the base of numbers, spaces, and the joints between strings. */
function tokensOf(expansion: string): string {
  return expansion
    .replace(/\b0x[\da-f]+\b/gi, (number) => String(BigInt(number)))
    .replace(/\\"\s*\\"|\s+/g, "");
}
