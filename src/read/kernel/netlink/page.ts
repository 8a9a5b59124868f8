// The layout of a netlink family's page, with the titles and labels of the kernel's own pages.
import type { Place } from "../../../diagnostics/place.js";
import { type SourceLine, sourceLine } from "../../rst/lines.js";
import { underline } from "../blocks.js";
import { isList, isMapping, type Mapping, type Value } from "./spec.js";

/** The properties whose value is the name of another part of the page, and the kind of part. */
const linkedProperties = new Map([
  ["attribute-set", "attribute-set"],
  ["nested-attributes", "attribute-set"],
  ["enum", "definition"],
  ["fixed-header", "definition"],
  ["struct", "definition"],
  ["sub-message", "sub-message"],
]);

const TITLE_MARKS = "#=-~";

export class FamilyPage {
  readonly lines: SourceLine[] = [];
  private readonly family: string;
  /** As up to 6.17: without the attribute sets' own text, and with an event on one line. */
  private readonly brief: boolean;
  private at: Place;

  constructor(spec: Mapping, brief: boolean) {
    this.family = field(spec, "name");
    this.brief = brief;
    this.at = spec.at;
    this.write(`.. _netlink-${this.family}:`);
    this.title(0, `Family \`\`${this.family}\`\` netlink specification`);
    this.write(".. contents::", "   :depth: 3");
    this.title(1, "Summary");
    this.prose(spec);
    this.part(spec, "operations", "Operations", this.operation);
    this.part(spec, "mcast-groups", "Multicast groups", this.group);
    this.part(spec, "definitions", "Definitions", this.definition);
    this.part(spec, "attribute-sets", "Attribute sets", this.attributeSet);
    this.part(spec, "sub-messages", "Sub-messages", this.subMessage);
  }

  private part(spec: Mapping, key: string, title: string, show: (item: Mapping) => void): void {
    const value = spec.fields.get(key);
    if (value === undefined) return;
    this.title(1, title);
    for (const item of this.mappings(isMapping(value) ? value.fields.get("list") : value)) {
      show.call(this, item);
    }
  }

  private operation(operation: Mapping): void {
    this.labelledTitle("operation", operation);
    this.prose(operation);
    const modes = this.brief ? ["do", "dump"] : ["do", "dump", "event"];
    this.properties(operation, ["name", "doc", "flags", ...modes]);
    const flags = operation.fields.get("flags");
    if (flags) this.write(`:flags: ${literalList(flags)}`);
    for (const mode of modes) {
      const messages = operation.fields.get(mode);
      if (messages === undefined) continue;
      this.write(`:${mode}:`);
      if (isMapping(messages)) this.messages(messages);
    }
  }

  /** The request and the reply of a `do` or a `dump`, and the hooks around them. */
  private messages({ fields }: Mapping): void {
    for (const [key, message] of fields) {
      const attributes = isMapping(message) ? message.fields.get("attributes") : undefined;
      if (key === "attributes") this.write(`    :attributes: ${literalList(message)}`);
      else this.write(`    **${key}**`);
      if (attributes) this.write(`        :attributes: ${literalList(attributes)}`);
      else if (typeof message === "string") this.write(`        ${oneLine(message)}`);
      this.write("");
    }
  }

  private group(group: Mapping): void {
    this.write(`- ${field(group, "name")}`);
  }

  private definition(definition: Mapping): void {
    this.labelledTitle("definition", definition);
    this.properties(definition, ["name", "render-max", "entries", "members"], false);
    for (const key of ["entries", "members"]) {
      const items = definition.fields.get(key);
      if (!isList(items)) continue;
      this.write("", `:${key}:`);
      for (const item of items) {
        if (isMapping(item) && field(item, "name") === "pad") continue;
        if (isMapping(item)) this.write(`    :${typedName(item)}: ${field(item, "doc")}`);
        else this.write(`    - \`\`${oneLine(item)}\`\``);
        this.write("");
      }
    }
  }

  private attributeSet(set: Mapping): void {
    this.labelledTitle("attribute-set", set);
    if (!this.brief) this.prose(set);
    for (const attribute of this.mappings(set.fields.get("attributes"))) {
      this.title(3, typedName(attribute));
      this.properties(attribute, ["name", "type", "checks"]);
    }
  }

  private subMessage(message: Mapping): void {
    this.labelledTitle("sub-message", message);
    for (const format of this.mappings(message.fields.get("formats"))) {
      this.write(`- **${field(format, "value")}**`);
      this.properties(format, ["value"], true, "    ");
      this.write("");
    }
  }

  private properties(item: Mapping, except: string[], linked = true, indent = ""): void {
    for (const [key, value] of item.fields) {
      if (except.includes(key)) continue;
      const kind = linked ? linkedProperties.get(key) : undefined;
      const shown = kind ? `:ref:\`${this.label(kind, oneLine(value))}\`` : oneLine(value);
      // The kernel's pages show a key without a value as Python does.
      this.write(`${indent}:${key}: ${shown || "None"}`);
    }
  }

  /** The mappings in a list. What is written for each gets its line. */
  private *mappings(list: Value | undefined): Generator<Mapping> {
    for (const item of isList(list) ? list : []) {
      const mapping = isMapping(item) ? item : { fields: new Map([["name", item]]), at: this.at };
      this.at = mapping.at;
      yield mapping;
    }
  }

  private prose(item: Mapping): void {
    const doc = item.fields.get("doc");
    if (typeof doc === "string") this.write(doc, "");
  }

  private label(kind: string, name: string): string {
    return `${this.family}-${kind}-${name}`;
  }

  private labelledTitle(kind: string, item: Mapping): void {
    const name = field(item, "name");
    this.write("", `.. _${this.label(kind, name)}:`);
    this.title(2, name);
  }

  private title(level: number, title: string): void {
    this.write("", title, underline(title, TITLE_MARKS.charAt(level)), "");
  }

  private write(...texts: string[]): void {
    for (const line of texts.join("\n").split("\n")) this.lines.push(sourceLine(line, this.at));
  }
}

function field({ fields }: Mapping, key: string): string {
  return oneLine(fields.get(key) ?? "");
}

function typedName(item: Mapping): string {
  const type = field(item, "type");
  return type === "" ? field(item, "name") : `${field(item, "name")} (\`\`${type}\`\`)`;
}

function literalList(value: Value): string {
  const items = isList(value) ? value : [value];
  return `[${items.map((item) => `\`\`${oneLine(item)}\`\``).join(", ")}]`;
}

/** A value in YAML's flow style. Aliases can nest deeply, so what is far down is elided. */
function oneLine(value: Value, levels = 8): string {
  if (typeof value === "string") return value.trim().replaceAll("\n", " ");
  if (levels === 0) return "…";
  if (isList(value)) return `[${value.map((item) => oneLine(item, levels - 1)).join(", ")}]`;
  const pairs = [...value.fields].map(([key, item]) => `${key}: ${oneLine(item, levels - 1)}`);
  return `{${pairs.join(", ")}}`;
}
