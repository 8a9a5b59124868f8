import { groupBy } from "../../collections/order.js";
import type {
  ApiFunction,
  ApiMacro,
  Computation,
  Entry,
  Enumerator,
  Ioctl,
  Model,
} from "../../model/model.js";
import { Scope } from "./names.js";
import { canRun } from "./steps.js";

export type Entries = Pick<Model, "records" | "ioctls" | "enums" | "constants" | "typedefs"> & {
  readonly callables: readonly Callable[];
};
export type Exported = Entry | Enumerator;

/** A function-like macro, or a function with a body. */
export type Callable = ApiMacro | ApiFunction;

export function callablesOf({ macros = [], functions = [] }: Model): Callable[] {
  return [...macros.filter((one) => one.parameters), ...functions.filter((one) => one.body)];
}

export function computationOf({ computation }: Callable | Ioctl): Computation | undefined {
  return computation && "steps" in computation && canRun(computation.steps)
    ? computation
    : undefined;
}

/** What one module declares. */
export interface Exports extends Entries {
  readonly names: ReadonlyMap<Exported, string>;
}

/** Gives the exports of each header's module. Under null are those of the documentation alone. */
export function exportsByHeader(entries: Entries): (header: string | null) => Exports {
  const byHeader = <T extends Entry>(all: readonly T[]) => groupBy(all, ({ header }) => header);
  const records = byHeader(entries.records);
  const ioctls = byHeader(entries.ioctls);
  const enums = byHeader(entries.enums);
  const constants = byHeader(entries.constants);
  const typedefs = byHeader(entries.typedefs);
  const callables = byHeader(entries.callables);
  const known = new Map<string | null, Exports>();
  return (header) => {
    const exports =
      known.get(header) ??
      named({
        records: records.get(header) ?? [],
        ioctls: ioctls.get(header) ?? [],
        enums: enums.get(header) ?? [],
        constants: constants.get(header) ?? [],
        typedefs: typedefs.get(header) ?? [],
        callables: callables.get(header) ?? [],
      });
    known.set(header, exports);
    return exports;
  };
}

function named(all: Entries): Exports {
  const { records, ioctls, enums, callables } = all;
  const enumerators = enums.flatMap(({ members }) => members);
  // `#define A A` and `typedef struct a a` say nothing new.
  const values = new Map(enumerators.map(({ name, value }) => [name, value]));
  const constants = all.constants.filter(({ name, value }) => values.get(name) !== value);
  const types = new Set([...records, ...enums].map(({ name }) => name));
  const typedefs = all.typedefs.filter(
    ({ name, storage }) =>
      !(types.has(name) && storage && "name" in storage && storage.name === name),
  );
  // Of two with one name, the earlier in this list keeps it.
  const exported = [
    ...records,
    ...ioctls,
    ...enumerators,
    ...constants,
    ...enums,
    ...typedefs,
    ...callables.filter(computationOf),
  ];
  const scope = Scope.ofModule(exported.map(({ name }) => name));
  const names = new Map<Exported, string>(exported.map((one) => [one, scope.claim(one.name)]));
  return { records, ioctls, enums, constants, typedefs, callables, names };
}
