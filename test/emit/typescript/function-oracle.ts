// Holds generated functions against clang. Each is called with seeded arguments, and its result is
// written into a C function as a comparison with the macro itself. The optimizer works out every
// comparison, so one that leaves a call behind is wrong. Nothing is linked or run.
import { spawnSync } from "node:child_process";
import type { ApiRecord, Computation, Model } from "../../../src/model/model.js";
import type { load } from "./generated.js";

type Integer = number | bigint;

const edges: Integer[] = [
  ...[0, 1, -1, 2, 7, 31, 32, 63, 255, 256, 511, 512, 0xffff, 0x10000],
  ...[0x7fffffff, 0x80000000, 0xffffffff, -0x80000000, 2 ** 32, Number.MAX_SAFE_INTEGER],
  ...[0n, -1n, 40n, 2n ** 63n - 1n, 2n ** 63n, 2n ** 64n - 1n, -(2n ** 63n)],
];
const mixedCalls = 12;

class Random {
  constructor(private seed: number) {}

  below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  integer(): Integer {
    const limit = [8, 256, 2 ** 32, 0][this.below(4)];
    return limit ? this.below(limit) : (edges[this.below(edges.length)] as Integer);
  }
}

/** With the type that the manual gives such an argument. */
function literal(value: Integer): string {
  const fits = (least: number, most: number) => value >= least && value < most;
  let type = value < 2n ** 63n ? "long long" : "unsigned long long";
  if (typeof value === "number" && fits(0, 2 ** 32)) type = "unsigned";
  if (typeof value === "number" && fits(-(2 ** 31), 2 ** 31)) type = "int";
  return `((${type})${BigInt.asUintN(64, BigInt(value))}ULL)`;
}

interface Subject {
  readonly name: string;
  readonly parameters?: readonly unknown[];
  readonly meaning?: string;
  readonly signature?: string;
  readonly number?: number | null;
  readonly computation: Computation;
}

export function translatedIn(model: Model, header: string): Subject[] {
  return [...(model.macros ?? []), ...(model.functions ?? []), ...model.ioctls].filter(
    (entry): entry is typeof entry & Subject =>
      entry.header === header && entry.computation !== undefined && "steps" in entry.computation,
  );
}

export interface Oracle {
  readonly model: Model;
  /** The exports of a header's module. */
  moduleOf(header: string): ReturnType<typeof load>;
  readonly flags: readonly string[];
  /** What a program includes first. */
  readonly prelude?: string;
}

/** Gives how many functions of `header` there are, how many calls were compared, and what was wrong. */
export function holdFunctionsAgainstClang(header: string, oracle: Oracle) {
  const exports = oracle.moduleOf(header);
  const subjects = translatedIn(oracle.model, header).filter(({ name }) => name in exports);
  const lines: string[] = [];
  const labels: string[] = [];
  const untried: string[] = [];
  let refused = 0;
  for (const subject of subjects) {
    const { name } = subject;
    const compute = typeof exports[name] === "function" ? exports[name] : exports[`${name}_`];
    const checks: string[] = [];
    let refusals = 0;
    for (const args of argumentLists(subject, oracle)) {
      const id = labels.length;
      const call = `${name}(${args.map(({ c }) => c)})`;
      try {
        const result = BigInt(compute(...args.map(({ js }) => js)));
        const value = "number" in subject ? `(unsigned)${call}` : call;
        const bits = `(unsigned long long)(${value}) != ${BigInt.asUintN(64, result)}ULL`;
        checks.push(`if (${bits} || ((${value}) < 0) != ${Number(result < 0n)}) wrong(${id});`);
        labels.push(`${call} gave ${result}`);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        // An ioctl may refuse what C would fold into another request.
        if ("number" in subject || /has no element/.test(error.message) || refusals++ > 1) continue;
        const variables = args.map(({ c }, n) => `__auto_type a${n}_ = ${c};`).join(" ");
        const use = `${name}(${args.map((_, n) => `a${n}_`)})`;
        lines.push(`void refused_${id}(void) { ${variables} sink = ${use}; wrong(${id}); }`);
        labels.push(`${call} threw: ${error.message}`);
        refused++;
      }
    }
    // Clang is not asked about the refusals of an ioctl, so one that only refuses was never checked.
    if ("number" in subject && checks.length === 0) untried.push(`${name} refuses every argument`);
    lines.push(`void check_${name}(void) {\n${checks.join("\n")}\n}`);
  }
  const program = [
    oracle.prelude ?? "",
    `#include <${header}>\n#include <linux/ioctl.h>`,
    "void wrong(int); extern long long sink;",
    ...lines,
  ].join("\n");
  // Where C gives no value the sanitizer traps, and the call of `wrong` after it goes.
  const sanitize = ["-fsanitize=shift-exponent,integer-divide-by-zero", "-fsanitize-trap=all"];
  const optimize = ["-O1", "-fwrapv", "-fno-strict-aliasing", "-Xclang", "-disable-llvm-verifier"];
  const { status, stdout, stderr } = spawnSync(
    "clang",
    [...oracle.flags, ...sanitize, ...optimize, "-w", "-S", "-emit-llvm", "-xc", "-", "-o", "-"],
    { input: program, encoding: "utf8", maxBuffer: 1 << 28 },
  );
  const wrong = [...stdout.matchAll(/call void @wrong\(i32[^)]*?(\d*)\)/g)];
  // A trap in a comparison would hide those after it.
  const trapping = stdout
    .split("\ndefine ")
    .filter((code) => /^[^\n]*@check_.*ubsantrap\(i8 \d/s.test(code));
  const faults = [
    ...(status === 0 ? [] : [`clang refuses the program: ${stderr.slice(0, 1000)}`]),
    ...untried,
    ...wrong.map(([call, id]) => labels[Number(id)] ?? call),
    ...trapping.map((code) => `C defines no result in ${/check_\w+/.exec(code)}`),
  ];
  return { functions: subjects.length, calls: labels.length - refused, faults };
}

interface Argument {
  readonly js: unknown;
  readonly c: string;
}

/** Every edge value in all places at once, and then mixed arguments. */
function argumentLists(subject: Subject, oracle: Oracle): Argument[][] {
  const { name, parameters = [], computation } = subject;
  const random = new Random(
    [...name].reduce((sum, letter) => sum * 31 + letter.charCodeAt(0), 0) % 2 ** 32,
  );
  const usable = "number" in subject ? edges.filter((one) => typeof one === "number") : edges;
  const lists = [
    ...usable.map((edge) => parameters.map(() => edge)),
    ...Array.from({ length: mixedCalls }, () => parameters.map(() => random.integer())),
  ];
  return lists.map((list) =>
    list.map((given, index) => {
      const named = computation.records?.[index];
      const record = oracle.model.records.find(
        (one) => one.name === named?.name && one.header === named.header,
      );
      if (record) return recordArgument(record, isPointer(subject, index), random, oracle);
      const integer = "number" in subject ? Number(given) % 2 ** 53 : given;
      return { js: integer, c: literal(integer) };
    }),
  );
}

function isPointer({ parameters, meaning, signature }: Subject, index: number): boolean {
  if (signature) return JSON.stringify(parameters?.[index]).includes("*");
  return meaning?.includes(`$${index + 1}->`) ?? false;
}

/** Many bytes are small, so that lengths and types often take the values that the code tests. */
function recordArgument(record: ApiRecord, isPointer: boolean, random: Random, oracle: Oracle) {
  const limit = [2, 5, 256][random.below(3)] as number;
  const bytes = Uint8Array.from({ length: (record.size ?? 0) + 32 }, () => random.below(limit));
  const type = `${record.untagged ? "" : record.kind} ${record.name}`;
  const text = Array.from(bytes, (byte) => `\\${byte.toString(8)}`).join("");
  const pointer = `((${type} *)"${text}")`;
  const js = oracle.moduleOf(record.header ?? "")[record.name].decode(bytes);
  return { js, c: isPointer ? pointer : `(*${pointer})` };
}
