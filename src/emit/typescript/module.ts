import { groupBy, sortedBy } from "../../collections/order.js";
import { type ApiHistory, arrivalText } from "../../history/history.js";
import type { ApiRecord, Entry, EntryKind } from "../../model/model.js";
import type { Exported, Exports } from "./exports.js";
import { isCodecVariable } from "./names.js";
import { scalarsHeader } from "./scalars.js";
import type { Shapes } from "./shapes.js";
import { list, specifier } from "./syntax.js";

export type Tag = readonly [tag: string, text: string];

/** These are off by default, because they would change what an existing program gets. */
export interface Features {
  /** Its codecs refuse unknown keys, and follow `__counted_by`. */
  readonly isPackage: boolean;
  /** It has `calls.ts`, for which ioctls name their codec and pointers their record. */
  readonly calls: boolean;
}

/** What all modules of one output share. */
export interface Project {
  readonly features: Features;
  readonly shapes: Shapes;
  /** Undefined if there is a single release. */
  readonly history: ApiHistory | undefined;
  exportsOf(header: string | null): Exports;
  /** Without `.ts`. */
  pathOf(header: string | null): string;
}

/** The names in one module. It notes what it must import as its declarations ask for them. */
export class Module {
  readonly features: Features;
  readonly shapes: Shapes;
  private readonly taken: Set<string>;
  private readonly imported = new Map<ApiRecord, string>();
  private readonly usedAsValues = new Set<ApiRecord>();
  private readonly hidden = new Set<string>();

  constructor(
    private readonly header: string | null,
    private readonly project: Project,
  ) {
    this.features = project.features;
    this.shapes = project.shapes;
    this.taken = new Set(project.exportsOf(header).names.values());
  }

  nameOf(exported: Exported, header = this.header): string {
    const name = this.project.exportsOf(header).names.get(exported);
    if (name === undefined) throw new Error(`${exported.name} is not declared in ${header}`);
    return name;
  }

  /** The name that any record goes by here. An import that would clash gains a `$`. */
  typeOf(record: ApiRecord): string {
    if (record.header === this.header) return this.nameOf(record);
    let local = this.imported.get(record);
    if (local === undefined) {
      local = this.nameOf(record, record.header);
      while (this.taken.has(local) || isCodecVariable(local)) local += "$";
      this.taken.add(local);
      this.imported.set(record, local);
    }
    return local;
  }

  codecOf(record: ApiRecord): string {
    this.usedAsValues.add(record);
    return this.typeOf(record);
  }

  /** The same, from inside another codec, whose variables may hide the record's own name. */
  nestedCodecOf(record: ApiRecord): string {
    const name = this.codecOf(record);
    if (!isCodecVariable(name)) return name;
    this.hidden.add(name);
    return `$${name}`;
  }

  /** The declarations of the names that `nestedCodecOf` made up. */
  aliases(): string[] {
    return [...this.hidden].map((name) => `const $${name} = ${name};`);
  }

  since(kind: EntryKind, { name, header }: Entry, member?: string): Tag[] {
    const { history } = this.project;
    if (!history || header === scalarsHeader) return [];
    const lifetime = history.lifetime({ kind, name, header }, history.releases.length - 1, member);
    return lifetime ? [["since", arrivalText(lifetime)]] : [];
  }

  importedHeaders(): (string | null)[] {
    return [...this.imported.keys()].map(({ header }) => header);
  }

  imports(): string[] {
    const byPath = groupBy(this.imported, ([{ header }]) => this.project.pathOf(header));
    return sortedBy(byPath, ([path]) => path).map(([path, records]) => {
      const typesOnly = !records.some(([record]) => this.usedAsValues.has(record));
      const names = sortedBy(records, ([, local]) => local).map(([record, local]) => {
        const name = this.nameOf(record, record.header);
        const modifier = typesOnly || this.usedAsValues.has(record) ? "" : "type ";
        return `${modifier}${name}${name === local ? "" : ` as ${local}`}`;
      });
      return list(`import ${typesOnly ? "type " : ""}{`, names, `} from ${this.specifier(path)};`);
    });
  }

  specifier(path: string): string {
    return specifier(this.project.pathOf(this.header), path);
  }
}
