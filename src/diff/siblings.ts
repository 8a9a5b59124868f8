import { groupBy } from "../collections/order.js";
import { weakMemo } from "../collections/weak-memo.js";
import type { Constant } from "../model/model.js";
import { type Api, enumeratorsOf } from "./api.js";

/** The constants and enumerators of one header, indexed by where they stand and what they equal. */
export class Siblings {
  readonly all: readonly Constant[];
  private readonly byValue: Map<string, Constant[]>;
  private readonly places = new Map<string, { run: readonly Constant[]; index: number }>();

  constructor(constants: readonly Constant[], enums: readonly Constant[][]) {
    const written = constants.toSorted(inWrittenOrder);
    const macros = written.filter(({ enumerator }) => !enumerator);
    const runs = [macros, ...namelessEnums(written), ...enums];
    this.all = runs.flat();
    this.byValue = groupBy(this.all, ({ value }) => `${value}`);
    // The enums come last, so that `#define X X` leaves an enumerator in its enum.
    for (const run of runs) {
      for (const [index, { name }] of run.entries()) this.places.set(name, { run, index });
    }
  }

  valued(value: bigint): readonly Constant[] {
    return this.byValue.get(`${value}`) ?? [];
  }

  /** The members of its enum, or for a macro all the macros of the header, as they are written. */
  runOf({ name }: Pick<Constant, "name">): readonly Constant[] {
    return this.places.get(name)?.run ?? [];
  }

  indexOf({ name }: Pick<Constant, "name">): number {
    return this.places.get(name)?.index ?? -1;
  }

  /** What is written `distance` places after it in its run. */
  beside(constant: Constant, distance: number): Constant | undefined {
    return this.runOf(constant)[this.indexOf(constant) + distance];
  }
}

const indexOf = weakMemo(indexByHeader);

export function siblingsIn(api: Api, header: string | null): Siblings {
  return indexOf(api)(header);
}

/** Few headers have a changed value, so each is indexed only when it is asked for. */
function indexByHeader(api: Api): (header: string | null) => Siblings {
  const known = new Map<string | null, Siblings>();
  return (header) => {
    let siblings = known.get(header);
    if (!siblings) {
      const members = api
        .entriesIn(header, "enum")
        .map((owner) => [...enumeratorsOf(owner).values()]);
      siblings = new Siblings(api.entriesIn(header, "constant"), members);
      known.set(header, siblings);
    }
    return siblings;
  };
}

function inWrittenOrder(a: Constant, b: Constant): number {
  return (
    (a.defined?.line ?? 0) - (b.defined?.line ?? 0) ||
    (a.position ?? Number(a.value)) - (b.position ?? Number(b.value))
  );
}

/** Models that were saved without `enumeration` tell only which enumerator is the last of each. */
function namelessEnums(written: readonly Constant[]): Constant[][] {
  let ended = 0;
  const enumOf = ({ enumeration, enumerator }: Constant): string | number =>
    enumeration ?? (enumerator === "last" ? ended++ : ended);
  const enumerators = written.filter(({ enumerator }) => enumerator);
  return [...groupBy(enumerators, enumOf).values()];
}

/** The names that the definition of a constant uses. */
export function operandsOf({ expression = "", text }: Constant): string[] {
  return text === undefined ? (expression.match(/\b[A-Za-z_]\w*/g) ?? []) : [];
}
