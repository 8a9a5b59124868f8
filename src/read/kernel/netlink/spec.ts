// A netlink specification as plain values that remember their lines.
import { createRequire } from "node:module";
import type * as Yaml from "js-yaml";
import type { Report } from "../../../diagnostics/diagnostic.js";
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import { lineCounter, type Place } from "../../../diagnostics/place.js";
import { MarkupError } from "../../rst/directive.js";

export type Value = string | readonly Value[] | Mapping;

export interface Mapping {
  readonly fields: ReadonlyMap<string, Value>;
  readonly at: Place;
}

export function isMapping(value: Value | undefined): value is Mapping {
  return typeof value === "object" && "fields" in value;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return typeof value === "object" && !isMapping(value);
}

/** Undefined if the text is not YAML, which has then been reported. */
export function parseSpec(text: string, file: string, report: Report): Value | undefined {
  // Loaded on first use, and synchronously since a directive cannot wait.
  const yaml: typeof Yaml = createRequire(import.meta.url)("js-yaml");
  let events: Yaml.Event[];
  try {
    events = yaml.parseEvents(text, { maxDepth: limits.nestingDepth });
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    if (isDepthError(error, text, yaml)) refuse(pastLimit("nestingDepth", file));
    report("bad-netlink-spec", { file, line: error.mark ? error.mark.line + 1 : 0 }, error.reason);
    return undefined;
  }
  return new Composer(yaml, events, text, file).document();
}

/** The library's errors have no codes. But only that of depth moves when more depth is allowed. */
function isDepthError(error: Yaml.YAMLException, text: string, yaml: typeof Yaml): boolean {
  try {
    yaml.parseEvents(text, { maxDepth: 2 * limits.nestingDepth });
    return true;
  } catch (second) {
    return second instanceof yaml.YAMLException && second.mark?.position !== error.mark?.position;
  }
}

type NodeEvent = Yaml.ScalarEvent | Yaml.SequenceEvent | Yaml.MappingEvent | Yaml.AliasEvent;

/** Makes values of the parser's events, since the library's own values know no lines. */
class Composer {
  /** The first event only opens the document. */
  private next = 1;
  private size = 0;
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private readonly lineAt: (offset: number) => number;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly events: readonly Yaml.Event[],
    private readonly text: string,
    private readonly file: string,
  ) {
    this.lineAt = lineCounter(text);
  }

  document(): Value {
    const value = this.atEnd() ? "" : this.node();
    if (this.next + 1 < this.events.length) refuse(`${this.file} holds more than one document`);
    return value;
  }

  /** Steps past the end of a collection, if that comes next. */
  private atEnd(): boolean {
    const event = this.events[this.next];
    if (event && event.type !== this.yaml.EVENT_ID.POP) return false;
    this.next++;
    return true;
  }

  private node(): Value {
    const event = this.events[this.next++] as NodeEvent;
    const name = event.anchorStart < 0 ? "" : this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === this.yaml.EVENT_ID.ALIAS) return this.alias(name);
    const before = this.size;
    const value = this.content(event);
    this.size += NODE_SIZE + (typeof value === "string" ? value.length : 0);
    if (name !== "") this.anchors.set(name, { value, size: this.size - before });
    return value;
  }

  /** An alias shares its anchor's value, but counts at its full size: the page will repeat it. */
  private alias(name: string): Value {
    const anchor = this.anchors.get(name);
    if (!anchor) refuse(`the alias *${name} has no complete anchor before it`);
    this.size += anchor.size;
    if (this.size > limits.entityExpansion) refuse(pastLimit("entityExpansion", this.file));
    return anchor.value;
  }

  private content(event: Exclude<NodeEvent, Yaml.AliasEvent>): Value {
    const { EVENT_ID, SCALAR_STYLE } = this.yaml;
    if (event.type === EVENT_ID.MAPPING) return this.mapping(event.start);
    if (event.type === EVENT_ID.SCALAR) {
      const written = this.yaml.getScalarValue(this.text, event);
      return event.style === SCALAR_STYLE.PLAIN ? plainText(written) : written;
    }
    const items: Value[] = [];
    while (!this.atEnd()) items.push(this.node());
    return items;
  }

  private mapping(start: number): Mapping {
    const at = { file: this.file, line: this.lineAt(start) };
    const fields = new Map<string, Value>();
    while (!this.atEnd()) {
      const key = this.node();
      const value = this.node();
      if (typeof key !== "string") {
        refuse(`the mapping at line ${at.line} has a key that is no word`);
      }
      if (key !== "<<") fields.set(key, value);
      else for (const base of isList(value) ? value : [value]) inherit(fields, base, at);
    }
    return { fields, at };
  }
}

/** About how many characters of markup surround a value on the page. */
const NODE_SIZE = 32;

function refuse(message: string): never {
  throw new MarkupError(message, "bad-netlink-spec");
}

/** The kernel's pages show numbers and booleans as Python spells them. */
function plainText(written: string): string {
  if (/^(?:true|True|TRUE)$/.test(written)) return "True";
  if (/^(?:false|False|FALSE)$/.test(written)) return "False";
  if (/^(?:~|null|Null|NULL)$/.test(written)) return "";
  return /^(?:\d{1,40}|0x[\da-fA-F]{1,40}|0o[0-7]{1,40})$/.test(written)
    ? String(BigInt(written))
    : written;
}

/** YAML's `<<`. A mapping's own keys win over those of a base, and an earlier base over a later. */
function inherit(fields: Map<string, Value>, base: Value, at: Place): void {
  if (!isMapping(base)) refuse(`"<<" in the mapping at line ${at.line} must name other mappings`);
  for (const [key, value] of base.fields) if (!fields.has(key)) fields.set(key, value);
}
