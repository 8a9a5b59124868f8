// Proof that a macro gives a program other data than it did: a use of it, worked out both ways.
import { type Arch, archNamed } from "../c/arch.js";
import { basicType } from "../c/basic-types.js";
import { evaluateInteger, type Names } from "../c/expression.js";
import { Arithmetic } from "../c/integers.js";
import { tokenize } from "../c/tokenizer.js";
import { integerValue } from "../model/integer.js";
import type { Constant } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Coded } from "./code.js";

/** The use or element as a constant of each release, which can be judged as any other is. */
export interface DifferingResult extends Pair<Constant> {
  /** `LAMP_ID(1, 1)`, or `number 3 in it`. */
  readonly part: string;
}

/** Undefined if nothing was found to differ, which does not prove that nothing does. */
export function differingResult(pair: Pair<Coded>, api: Api): DifferingResult | undefined {
  const meanings = { before: pair.before.meaning ?? "", after: pair.after.meaning ?? "" };
  const arch = archNamed(api.model.arch);
  const arity = pair.after.parameters?.length ?? 0;
  // A statement may do anything with the values in it.
  if (!arch || arity !== (pair.before.parameters?.length ?? 0) || meanings.after.includes(";")) {
    return undefined;
  }
  const found = meanings.after.includes("{")
    ? differingElement(meanings, arch)
    : differingCall(meanings, pair.after.name, arity, arch);
  if (!found) return undefined;
  const constantOf = (side: "before" | "after"): Constant => ({
    ...pair[side],
    value: integerValue(found[side]),
    expression: pair[side].body ?? "",
  });
  return { part: found.part, before: constantOf("before"), after: constantOf("after") };
}

type Difference = Pair<bigint> & { part: string };

/** An integer that is a whole element of an initializer. */
const element = /(?<=[{,=] ?)-?\d+U?(?:LL)?(?= ?[,}])/g;

function differingElement(meanings: Pair<string>, arch: Arch): Difference | undefined {
  const both = [meanings.before, meanings.after];
  const [oldShape, newShape] = both.map((text) => text.replace(element, "#"));
  if (oldShape !== newShape) return undefined;
  const [old = [], now = []] = both.map((text) =>
    (text.match(element) ?? []).map((literal) => evaluate(literal, arch)),
  );
  const index = old.findIndex((value, at) => value !== now[at]);
  const [before, after] = [old[index], now[index]];
  if (before === undefined || after === undefined) return undefined;
  return { part: `number ${index + 1} in it`, before, after };
}

const smallArguments = [0, 1, 2, 3];

/** Shows a shift to the right, which makes 0 of every small argument. */
const largeArgument = 0x12345678;

const comparison = / ([=!<>]=|[<>]|&&|\|\|) |\(! /;

function differingCall(
  meanings: Pair<string>,
  name: string,
  arity: number,
  arch: Arch,
): Difference | undefined {
  for (const sample of [...smallArguments, largeArgument]) {
    for (const given of argumentLists(sample, arity)) {
      const [before, after] = [meanings.before, meanings.after].map((text) =>
        evaluate(
          text.replace(/\$(\d+)/g, (_, number) => `${given[number - 1]}`),
          arch,
        ),
      );
      if (before === undefined || after === undefined || before === after) continue;
      // A wider mask or type only keeps more bits of an argument that did not fit before.
      if (sample > 1 && (before < 0n || (before & ~after) === 0n)) continue;
      // A truth value, as from `IS_OUTPUT(type)`, is not passed to the kernel.
      if (before + after === 1n && comparison.test(meanings.after)) continue;
      return { part: `${name}(${given.join(", ")})`, before, after };
    }
  }
  return undefined;
}

/** With `sample` for every parameter, and then for each alone. */
function argumentLists(sample: number, arity: number): number[][] {
  const all = Array.from({ length: arity }, () => sample);
  return [all, ...all.map((_, chosen) => all.map((_, at) => (at === chosen ? sample : 0)))];
}

/** In a meaning, constants are already replaced by their values, and types are spelled `uint32`. */
function evaluate(code: string, arch: Arch): bigint | undefined {
  const names: Names = {
    arithmetic: new Arithmetic(arch, "code"),
    operand: () => undefined,
    typeName(cursor) {
      const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(cursor.peek().text) ?? [];
      const type = bits ? basicType(`__${unsigned || "s"}${bits}`, arch) : undefined;
      if (type) cursor.take();
      return type;
    },
    reject() {},
  };
  return evaluateInteger(tokenize(code), names);
}
