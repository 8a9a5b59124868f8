// What a directive, a role or a whole extension is, and all that it may ask of the parser.
import type { Code } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import type { Block, CSymbol, IndexEntry, Inline, Label, Node, Root } from "../../tree/nodes.js";
import type { ReadContext } from "../reader.js";
import type { SourceLine } from "./lines.js";

export interface RstExtension {
  /** By lower-case name, with the domain if there is one: `c:function`. */
  directives?: Readonly<Record<string, Directive>>;
  roles?: Readonly<Record<string, Role>>;
  /** Runs before the first line is read: the place to change `parser.settings`. */
  start?(parser: Parser): void;
  /** Runs on the finished page, after every transform. */
  finish?(root: Root, parser: Parser): void;
}

/** Turns an option's text ("" if it has none) into its value, or throws a `MarkupError`. */
export type OptionParser<Value = unknown> = (text: string) => Value;
export type OptionSpec = Readonly<Record<string, OptionParser>>;
export type Options<Spec extends OptionSpec> = {
  readonly [Name in keyof Spec]?: ReturnType<Spec[Name]>;
};

export interface Directive<Spec extends OptionSpec = OptionSpec> {
  /** Absent for none. With `spaces`, the last argument takes all that is left, lines included. */
  arguments?: { required?: number; optional?: number; spaces?: boolean };
  options?: Spec;
  /** For an alias, whose own options are not known. Otherwise one that is not listed is refused. */
  ignoresOtherOptions?: true;
  /** Absent if it takes none. */
  content?: "optional" | "required";
  /** To refuse the call, throw a `MarkupError`: it is reported, and the source text is shown. */
  run(call: DirectiveCall<Spec>, parser: Parser): Block[];
}

export interface DirectiveCall<Spec extends OptionSpec = OptionSpec> {
  /** The name that it is registered under. */
  readonly name: string;
  readonly arguments: readonly string[];
  readonly options: Options<Spec>;
  /** Dedented, without blank lines at either end. */
  readonly content: readonly SourceLine[];
  readonly at: Place;
}

/** Gives `run` the types of the options that stand beside it. */
export function directive<Spec extends OptionSpec>(definition: Directive<Spec>): Directive<Spec> {
  return definition;
}

/** To refuse the call, throw a `MarkupError`: it is reported, and the source text is shown. */
export type Role = (call: RoleCall, parser: Parser) => Inline[];

export interface RoleCall {
  /** The name that it is registered under. */
  readonly name: string;
  /** What stands between the backquotes, with its escapes applied. */
  readonly text: string;
  /** The same, with its backslashes. */
  readonly raw: string;
  /** The parts of `title <target>`. Without that form there is no title, and all is target. */
  readonly title: string | undefined;
  readonly target: string;
  readonly at: Place;
}

export interface BlockOptions {
  /**
   * Whether section titles are allowed. Their styles count afresh. With `nested`, one in the style
   * of a section that is open around the directive is reported, since docutils loses it.
   */
  readonly titles?: boolean | "nested";
}

export interface Parser {
  readonly context: ReadContext;
  readonly settings: Settings;
  readonly anchors: Anchors;
  /** Becomes the page's `metadata`. */
  readonly metadata: Record<string, string>;
  /** Whether the running directive stands directly in the page or in a section. */
  readonly allowsTitles: boolean;
  blocks(lines: readonly SourceLine[], options?: BlockOptions): Block[];
  inlines(text: string, at: Place): Inline[];
  /**
   * Reads `lines` at once, as if they stood in place of the running directive, so that section
   * levels carry on through them. `origin` names them, to catch text that includes itself.
   */
  splice(lines: readonly SourceLine[], origin: string): void;
  /** The directive or role that `name` means here, with the name it is registered under. */
  findDirective(name: string): readonly [name: string, Directive] | undefined;
  findRole(name: string): readonly [name: string, Role] | undefined;
  /** Adds a role for the rest of the page. */
  defineRole(name: string, role: Role): void;
  /** What `create` made for this page. It is called once per page, and is itself the key. */
  state<State>(create: (parser: Parser) => State): State;
}

/** What Sphinx takes from `conf.py`. Some directives change these for the rest of their page. */
export interface Settings {
  /** Tried first for a name without a domain, so that `:func:` means `:c:func:`. */
  defaultDomain: string;
  defaultRole: string;
  /** The language of `::` blocks; undefined for plain text. */
  highlightLanguage: string | undefined;
  /** `all` also turns `--` into a dash and `...` into an ellipsis. */
  smartPunctuation: "none" | "quotes" | "all";
  /** How many levels of sections get a label `page:title`, as from `autosectionlabel`. */
  sectionLabelDepth: number;
  /** Where `:manpage:` links to, with `{page}` and `{section}` in it; absent for no link. */
  manpagesUrl?: string;
  /** The names that `ifconfig` can test. `version` and `release` are substitutions too. */
  configValues: { get(name: string): string | boolean | undefined };
}

/** The ids of one page, and what other pages can refer to. The lists end up in its root. */
export interface Anchors {
  readonly labels: Label[];
  readonly symbols: CSymbol[];
  readonly indexEntries: IndexEntry[];
  /** Takes exactly this id; false if it was taken already. */
  claim(id: string): boolean;
  /** Takes the next free one of `prefix-0`, `prefix-1`… */
  serial(prefix: string): string;
  /** Makes `node` the target called `name`, as a `:name:` option does: id, label and all. */
  name(node: Node, name: string, at: Place): void;
}

/** Markup that is wrong. */
export class MarkupError extends Error {
  constructor(
    message: string,
    /** Absent for the general code of a wrong directive or role. */
    readonly code?: Code,
  ) {
    super(message);
  }
}
