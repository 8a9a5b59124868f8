// A series is any number of releases on one architecture, oldest first, and each is named by its
// position. It loads only the headers that a question needs. `pipeline/history/series.ts` opens one.
import { Api, enumeratorsOf } from "../diff/api.js";
import { checkSameArch } from "../diff/basis.js";
import { isRequest } from "../diff/ioctls.js";
import { allEntries, type Definition, type EntryLists } from "../model/kinds.js";
import type { Model } from "../model/model.js";
import { typeOfIoctl } from "../text/ioctl-number.js";
import { ApiHistory } from "./history.js";
import { definitionIn } from "./lineage.js";

/** One release, wherever it is kept: in a timeline, in the cache, or in memory. */
export interface SeriesRelease {
  /** Its `model` loads a list when that is read, and has no `usedBy`: ask `usersOf` for that. */
  readonly api: Api;
  /** The whole model, as `kerndoc model` prints it. It is made anew for each call. */
  model(): Model;
  /** At least the names of its entries and enumerators. Releases may share one list. */
  names(): readonly string[];
  /** At least the entries whose `ioctlType` is `type`. */
  requests(type: number): readonly Definition[];
}

/** `ApiHistory` has the rest: `releases`, `lineageOf`, `presence` and `lifetime`. */
export class Series extends ApiHistory {
  readonly labels: readonly string[];

  constructor(private readonly all: readonly SeriesRelease[]) {
    super(all.map(({ api }) => api));
    this.labels = this.releases.map(({ model }) => model.label);
    const [first, ...rest] = this.releases.map(({ model }) => model);
    for (const other of rest) checkSameArch(first ?? other, other);
  }

  /** Of every kind, interfaces too. An enumerator counts as a constant. */
  definitionsNamed(name: string, position: number): Definition[] {
    const interfaces = this.interfacesNamed(name).flatMap(
      (one) => definitionIn(one[position]) ?? [],
    );
    return [...(this.releases[position]?.definitionsNamed(name) ?? []), ...interfaces];
  }

  /**
   * The ioctls that have this type byte, such as 0x56 for `'V'`. So the ioctl of a number is among
   * them, and so are the nearest to it. The few that a header writes as enumerators are constants.
   */
  ioctlsOfType(type: number, position: number): Definition[] {
    return this.all[position]?.requests(type).filter((one) => ioctlType(one) === type) ?? [];
  }

  /** Those of the entries and enumerators of all the releases, for suggestions. */
  names(): string[] {
    const names = new Set<string>();
    for (const list of new Set(this.all.map((one) => one.names()))) {
      for (const name of list) names.add(name);
    }
    return [...names];
  }

  modelAt(position: number): Model {
    const release = this.all[position];
    if (!release) throw new Error(`a series has no release ${position}`);
    return release.model();
  }
}

/** A release whose whole model is in memory. */
export function wholeRelease(model: Model): SeriesRelease {
  return {
    api: new Api(model),
    model: () => model,
    names: () =>
      [...allEntries(model), ...model.enums.flatMap(({ members }) => members)].map(
        ({ name }) => name,
      ),
    requests: () => requestsIn(model),
  };
}

/** The ioctls among some entries, with the enumerators that are ioctl numbers. */
export function requestsIn(
  lists: Partial<Pick<EntryLists, "ioctls" | "constants" | "enums">>,
): Definition[] {
  const { ioctls = [], constants = [], enums = [] } = lists;
  const enumerators = enums.flatMap((owner) => [...enumeratorsOf(owner).values()]);
  return [
    ...ioctls.map((entry): Definition => ({ kind: "ioctl", entry })),
    ...[...constants, ...enumerators]
      .filter(isRequest)
      .map((entry): Definition => ({ kind: "constant", entry })),
  ];
}

/** The second byte of its number, on every architecture. Undefined if the number is not known. */
export function ioctlType({ kind, entry }: Definition): number | undefined {
  if (kind === "constant")
    return entry.value === null ? undefined : typeOfIoctl(Number(entry.value));
  const number = kind === "ioctl" ? (entry.number ?? entry.formula?.base) : undefined;
  return number === undefined ? undefined : typeOfIoctl(number);
}
