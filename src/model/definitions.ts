import type { Place } from "../diagnostics/place.js";
import type {
  ApiRecord,
  Constant,
  Entry,
  Enum,
  IntegerValue,
  Ioctl,
  Model,
  Typedef,
} from "./model.js";
import { byName } from "./order.js";

export type Entries = Pick<Model, "records" | "ioctls" | "enums" | "constants" | "typedefs">;

/** A macro or an enumerator. */
interface DefinedValue {
  name: string;
  value: IntegerValue | null;
  /** For an enumerator, that of its enum. */
  defined: Place | null;
}

/** What the headers define, by name. Two headers may each define one name. */
export class Definitions {
  readonly ioctls: ReadonlyMap<string, Ioctl[]>;
  readonly typedefs: ReadonlyMap<string, Typedef[]>;
  readonly values: ReadonlyMap<string, DefinedValue[]>;
  private readonly records: ReadonlyMap<string, ApiRecord[]>;
  private readonly enums: ReadonlyMap<string, Enum[]>;

  constructor({ records, ioctls, enums, constants, typedefs }: Entries) {
    this.records = byName(records);
    this.enums = byName(enums);
    this.ioctls = byName(ioctls);
    this.typedefs = byName(typedefs);
    const enumerators = enums.flatMap(({ members, defined }) =>
      members.map(({ name, value }) => ({ name, value, defined })),
    );
    this.values = byName<Constant | DefinedValue>([...constants, ...enumerators]);
  }

  /** Documentation may call a record by its tag or by a typedef. */
  recordsCalled(name: string): ApiRecord[] {
    return this.records.get(name) ?? this.records.get(this.tagBehind(name)) ?? [];
  }

  enumsCalled(name: string): Enum[] {
    return this.enums.get(name) ?? this.enums.get(this.tagBehind(name)) ?? [];
  }

  /** Whether a macro or an enumerator has this name. */
  hasValue(name: string): boolean {
    return this.values.has(name) || this.ioctls.has(name);
  }

  private tagBehind(name: string): string {
    const storage = this.typedefs.get(name)?.[0]?.storage;
    return (storage?.kind === "record" || storage?.kind === "enum" ? storage.name : "") ?? "";
  }
}

/** `listOf` must give entries of the list that it is asked for. */
export function mapEntries(listOf: (list: keyof Entries) => Entry[]): Entries {
  const lists = ["records", "ioctls", "enums", "constants", "typedefs"] as const;
  return Object.fromEntries(lists.map((list) => [list, listOf(list)])) as unknown as Entries;
}
