import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";
import type { Block, Inline } from "../../tree/nodes.js";
import type { ReadContext } from "../reader.js";
import { aliasDirective, unknownDirective, unknownRole } from "./aliases.js";
import { readBody } from "./blocks/body.js";
import { Cursor } from "./blocks/cursor.js";
import { Flow } from "./blocks/flow.js";
import {
  type Anchors,
  type BlockOptions,
  type Directive,
  MarkupError,
  type Parser,
  type Role,
  type Settings,
} from "./directive.js";
import { parseInlines } from "./inline/scanner.js";
import { checkMarkupSize, joinLines, LINE_COST, type SourceLine } from "./lines.js";
import { problem } from "./problems.js";
import { createTargets } from "./targets.js";

export interface Vocabulary {
  readonly directives: ReadonlyMap<string, Directive>;
  readonly roles: ReadonlyMap<string, Role>;
}

/** The parser of one page. All recursion passes through it, so it is where the limits are kept. */
export class PageParser implements Parser {
  readonly settings: Settings = {
    defaultDomain: "c",
    defaultRole: "title-reference",
    highlightLanguage: undefined,
    smartPunctuation: "all",
    sectionLabelDepth: 0,
    configValues: new Map(),
  };
  readonly metadata: Record<string, string> = Object.create(null);
  readonly anchors: Anchors;
  private readonly states = new Map<unknown, unknown>();
  private readonly pageRoles = new Map<string, Role>();
  /** The origins of the text being read, outermost first. */
  private readonly origins: string[];
  private flow = new Flow(true);
  private depth = 0;
  private size = 0;

  constructor(
    readonly context: ReadContext,
    private readonly vocabulary: Vocabulary,
  ) {
    this.anchors = this.state(createTargets);
    this.origins = [context.file];
  }

  get allowsTitles(): boolean {
    return this.flow.allowsTitles;
  }

  blocks(lines: readonly SourceLine[], options?: BlockOptions): Block[] {
    const { flow: outer, depth } = this;
    const first = lines[0];
    if (!first) return [];
    this.count(lines.length * LINE_COST, first.at);
    if (depth + outer.sectionDepth >= limits.nestingDepth) {
      const message = pastLimit("nestingDepth", "this markup");
      return [problem({ code: "markup-limit", message }, joinLines(lines), first.at, this)];
    }
    const flow = new Flow(!!options?.titles, options?.titles === "nested" ? outer : undefined);
    this.flow = flow;
    this.depth += outer.sectionDepth + 1;
    readBody({ cursor: new Cursor(lines), flow, parser: this });
    this.flow = outer;
    this.depth = depth;
    // An array that was pushed to has room for 17 items, and most hold one. A copy is exact.
    return flow.blocks.slice();
  }

  inlines(text: string, at: Place): Inline[] {
    this.count(text.length, at);
    return parseInlines(text, at, this);
  }

  splice(lines: readonly SourceLine[], origin: string): void {
    if (this.origins.includes(origin)) throw new MarkupError(`${origin} includes itself`);
    if (this.origins.length > limits.includeDepth) {
      throw new MarkupError(pastLimit("includeDepth", origin), "markup-limit");
    }
    if (lines[0]) this.count(lines.length * LINE_COST, lines[0].at);
    this.origins.push(origin);
    readBody({ cursor: new Cursor(lines), flow: this.flow, parser: this });
    this.origins.pop();
  }

  findDirective(written: string): readonly [string, Directive] | undefined {
    const name = written.toLowerCase();
    const target = this.aliasOf(name, "directives");
    const found = this.find(target ?? name, this.vocabulary.directives);
    if (target === undefined) return found;
    return found ? [found[0], aliasDirective(found[1])] : [name, unknownDirective(target)];
  }

  findRole(written: string): readonly [string, Role] | undefined {
    const name = written.toLowerCase();
    const own = this.pageRoles.get(name);
    if (own) return [name, own];
    const target = this.aliasOf(name, "roles");
    const found = this.find(target ?? name, this.vocabulary.roles);
    return found || target === undefined ? found : [name, unknownRole(target)];
  }

  defineRole(name: string, role: Role): void {
    this.pageRoles.set(name.toLowerCase(), role);
  }

  state<State>(create: (parser: Parser) => State): State {
    let state = this.states.get(create);
    if (state === undefined) {
      state = create(this);
      this.states.set(create, state);
    }
    return state as State;
  }

  private aliasOf(name: string, kind: keyof Vocabulary): string | undefined {
    const aliases = this.context.settings.aliases?.[kind];
    return aliases && Object.hasOwn(aliases, name) ? aliases[name] : undefined;
  }

  private count(size: number, at: Place): void {
    this.size += size;
    checkMarkupSize(this.size, at);
  }

  /** Sphinx's order: the default domain, then the standard one, whose prefix may be left out. */
  private find<Entry>(
    name: string,
    table: ReadonlyMap<string, Entry>,
  ): [string, Entry] | undefined {
    const inDomain = `${this.settings.defaultDomain}:${name}`;
    const key = table.has(inDomain) ? inDomain : name.startsWith("std:") ? name.slice(4) : name;
    const entry = table.get(key);
    return entry && [key, entry];
  }
}
