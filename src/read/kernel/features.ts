// `kernel-feat`: which architectures support which features, from the tables in
// Documentation/features/SUBSYSTEM/FEATURE/arch-support.txt.

import { groupBy, sortedBy } from "../../collections/order.js";
import type { Place } from "../../diagnostics/place.js";
import type { Block, Inline, Section, TableRow } from "../../tree/nodes.js";
import { literal, strong, text } from "../../tree/text.js";
import { directive, type Parser } from "../rst/directive.js";
import { readCounted } from "../rst/inclusions.js";
import { flag } from "../rst/options.js";
import { bulletList, headedTable, paragraph, section, tableRow } from "./blocks.js";
import { contentFiles, treePath } from "./paths.js";

interface Feature {
  readonly subsystem: string;
  readonly name: string;
  readonly kconfig: string;
  readonly description: string;
  /** By architecture. */
  readonly statuses: ReadonlyMap<string, string>;
  readonly at: Place;
}

/** The status of an architecture that cannot have the feature. */
const INCOMPATIBLE = "..";
const STATUS_ORDER = ["ok", "TODO"];

export const kernelFeat = directive({
  arguments: { required: 1, optional: 1 },
  options: { debug: flag },
  run({ arguments: [folder = "", architecture], at }, parser) {
    const { context } = parser;
    const root = treePath(folder, context.documentRoot);
    // The file of this name at the top of the folder only explains the others.
    const found = contentFiles(root, context)
      .filter((file) => file.endsWith("/arch-support.txt") && file !== `${root}/arch-support.txt`)
      .map((file) => readFeature(file, parser));
    const features = sortedBy(found, ({ subsystem, name }) => `${subsystem} ${name.toLowerCase()}`);
    if (architecture === undefined) return [matrix(features, at, parser)];
    return [architectureTable(architecture, features, at, parser)];
  },
});

function readFeature(file: string, parser: Parser): Feature {
  const { report } = parser.context;
  const fields = new Map<string, string>();
  const statuses = new Map<string, string>();
  for (const [index, line] of readCounted(file, parser).split("\n").entries()) {
    const [, field, value = ""] = /^#\s*(Feature name|Kconfig|description):(.*)/.exec(line) ?? [];
    if (field) fields.set(field, value.trim());
    const [margin, architecture = "", status = ""] = line.split("|").map((cell) => cell.trim());
    if (margin !== "" || line.trim() === "" || architecture === "arch") continue;
    if (architecture.endsWith(":") && status) statuses.set(architecture.slice(0, -1), status);
    else report("bad-feature-file", { file, line: index + 1 }, `expected "| ARCH: | STATUS |"`);
  }
  const at = { file, line: 1 };
  const [subsystem = "", folder = ""] = file.split("/").slice(-3);
  const name = fields.get("Feature name");
  if (!name) report("bad-feature-file", at, `there is no "# Feature name:" line`);
  const kconfig = fields.get("Kconfig") ?? "";
  const description = fields.get("description") ?? "";
  return { subsystem, name: name || folder, kconfig, description, statuses, at };
}

function architectureTable(
  architecture: string,
  features: readonly Feature[],
  at: Place,
  parser: Parser,
): Section {
  const rows = features.map(({ subsystem, name, kconfig, description, statuses, at }) => {
    const status = statuses.get(architecture) ?? "";
    const cells = [subsystem, name, kconfig, status === INCOMPATIBLE ? "---" : status, description];
    return tableRow(
      at,
      cells.map((cell) => [paragraph(at, text(cell))]),
    );
  });
  if (!features.some(({ statuses }) => statuses.has(architecture))) {
    parser.context.report("bad-feature-file", at, `no feature file lists ${architecture}`);
  }
  const node = section(`Feature status on ${architecture} architecture`, at, parser);
  const titles = ["Subsystem", "Feature", "Kconfig", "Status", "Description"];
  node.children.push(headedTable(at, titles, rows));
  return node;
}

function matrix(features: readonly Feature[], at: Place, parser: Parser): Section {
  const node = section("Feature status on all architectures", at, parser);
  const titles = ["Feature", "Kconfig / Description", "Status per architecture"];
  for (const [subsystem, members] of groupBy(features, (feature) => feature.subsystem)) {
    const part = section(`Subsystem: ${subsystem}`, at, parser);
    part.children.push(headedTable(at, titles, members.map(matrixRow)));
    node.children.push(part);
  }
  return node;
}

function matrixRow({ name, kconfig, description, statuses, at }: Feature): TableRow {
  const groups = groupBy(statuses, ([, status]) => status);
  const order = new Set([...STATUS_ORDER, ...groups.keys()]);
  const items = [...order].flatMap((status): Inline[][] => {
    const architectures = groups.get(status)?.map(([architecture]) => architecture);
    const heading = strong(status === INCOMPATIBLE ? "Not compatible" : status);
    return architectures ? [[heading, text(`: ${architectures.sort().join(", ")}`)]] : [];
  });
  const about: Block[] = [paragraph(at, literal(kconfig)), paragraph(at, text(description))];
  return tableRow(at, [[paragraph(at, text(name))], about, [bulletList(at, items)]]);
}
