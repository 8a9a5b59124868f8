// Finds what a TypeScript or JavaScript file takes from the modules that `kerndoc types` writes.
// Every import is noted, and those of other modules are sorted out later, by their names.
//
// A value is known to be of a struct in three ways: it is declared so, a codec's method gives or
// takes it, or it goes into or comes out of a call beside a codec or an ioctl.
import { isBuiltin } from "node:module";
import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import { emptyFile, type ProgramFile } from "../program.js";
import { type ScriptToken, scriptTokens } from "./typescript-tokens.js";

/** A name of a module, and the members taken from it so far. Without `name`, the module itself. */
interface Path {
  readonly module: string;
  readonly name?: string;
  readonly members: readonly string[];
}

/** What one variable or expression may be. A call can have several imported names as arguments. */
type Value = readonly Path[];

const codecMethods = new Set(["encode", "encodeInto", "update", "decode", "bytesOf", "offsets"]);
const declarers = new Set(["const", "let", "var"]);
const closers = new Set([")", "]", "}"]);

export function readTypeScript(text: string, file: string): ProgramFile {
  return new ScriptReader(scriptTokens(text), file).read();
}

class ScriptReader {
  private readonly result = emptyFile();
  private readonly scopes = [new Map<string, Value>()];
  private index = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly ScriptToken[],
    private readonly file: string,
  ) {}

  read(): ProgramFile {
    for (; this.index < this.tokens.length; this.index++) this.sequence();
    return this.result;
  }

  /** "" for a string, whose text must not be taken for code. */
  private text(ahead = 0): string {
    const token = this.tokens[this.index + ahead];
    return token?.kind === "string" ? "" : (token?.text ?? "");
  }

  private kind(ahead = 0): ScriptToken["kind"] | undefined {
    return this.tokens[this.index + ahead]?.kind;
  }

  private accept(text: string): boolean {
    const isThere = this.text() === text;
    if (isThere) this.index++;
    return isThere;
  }

  private take(): ScriptToken {
    return this.tokens[this.index++] ?? { kind: "other", text: "", line: 0 };
  }

  private isAtEnd(): boolean {
    return this.index >= this.tokens.length || closers.has(this.text());
  }

  /** Reads what is in a pair of brackets, after the first of them. */
  private bracketed<T>(read: () => T): T {
    if (++this.depth > limits.nestingDepth) {
      const at = { file: this.file, line: this.take().line };
      throw new InputError(pastLimit("nestingDepth", "this code"), at);
    }
    const result = read();
    this.sequence();
    this.index++;
    this.depth--;
    return result;
  }

  private sequence(): Value {
    let last: Value = [];
    while (!this.isAtEnd()) last = this.step();
    return last;
  }

  /** Reads one statement that matters, one operand, or else one token. */
  private step(): Value {
    const text = this.text();
    const isImport = text === "import" && this.text(1) !== "(" && this.text(1) !== ".";
    if (isImport || (text === "export" && /^(\{|type)$/.test(this.text(1)))) this.imports();
    else if (declarers.has(text)) this.declaration();
    else if (this.kind() === "name" && this.text(1) === ":" && !/^(\?|case)$/.test(this.text(-1))) {
      // A parameter with its type, or else a key in a literal whose type is not known.
      const name = this.take();
      const type = this.annotation();
      if (type.length > 0) this.declare(name.text, type);
      this.useMember([], name);
    } else return this.operand();
    return [];
  }

  private declare(name: string, value: Value): void {
    this.scopes.at(-1)?.set(name, value);
  }

  private imports(): void {
    const start = ++this.index;
    const isOfClause = (): boolean => this.kind() === "name" || /^[{},*]$/.test(this.text());
    while (isOfClause() && !(this.text() === "from" && this.kind(1) === "string")) this.index++;
    const end = this.index;
    const module = this.text() === "from" ? this.moduleAt(1) : undefined;
    this.index = start;
    if (!module) return;
    while (this.index < end) {
      if (this.text() === "{") this.destructure(module);
      else if (this.kind() === "name") this.declare(this.take().text, module);
      else this.index++;
    }
  }

  private moduleAt(ahead: number): Value {
    const { kind, text: module = "" } = this.tokens[this.index + ahead] ?? {};
    return kind === "string" && !isBuiltin(module) ? [{ module, members: [] }] : [];
  }

  /** The value comes after the pattern that takes it apart, so the pattern is read last. */
  private declaration(): void {
    const start = ++this.index;
    if (this.accept("{") || this.accept("[")) this.bracketed(() => {});
    else if (this.kind() === "name") this.index++;
    else return;
    const type = this.annotation();
    let value = type;
    if (this.accept("=") || this.accept("of")) {
      this.accept("await");
      const given = this.argument(type);
      if (type.length === 0) value = given;
    }
    const end = this.index;
    this.index = start;
    this.bind(value);
    this.index = end;
  }

  private bind(value: Value): void {
    if (this.text() === "{") this.destructure(value);
    else if (this.kind() === "name") this.declare(this.take().text, value);
  }

  /** `{ a, b: { c }, d as e }`. */
  private destructure(value: Value): void {
    this.index++;
    this.bracketed(() => {
      while (!this.isAtEnd()) {
        if (this.text() === "type" && this.kind(1) === "name" && this.text(1) !== "as")
          this.index++;
        if (this.kind() === "name") {
          const key = this.take();
          const member = this.useMember(value, key);
          if (this.accept(":") || this.accept("as")) this.bind(member);
          else this.declare(key.text, member);
        }
        while (!this.isAtEnd() && !this.accept(",")) this.operand();
      }
    });
  }

  /** `: v4l2_buffer`, or with a wrapper such as `Input<v4l2_buffer>`. */
  private annotation(): Value {
    if (!this.accept(":")) return [];
    while (this.kind() === "name" && this.text(1) === "<") this.index += 2;
    const type = this.kind() === "name" ? this.operand() : [];
    while (this.accept(">"));
    return type;
  }

  private operand(): Value {
    const { kind, text } = this.take();
    if (kind === "name") {
      const isLoad = (text === "require" || text === "import") && this.text() === "(";
      if (!isLoad) return this.selectors(this.scopes.findLast((one) => one.has(text))?.get(text));
      const module = this.moduleAt(1);
      this.index++;
      return this.selectors(this.bracketed(() => module));
    }
    if (kind === "string") return [];
    if (text === "(" || text === "[") return this.selectors(this.bracketed(() => this.sequence()));
    if (text === "{") {
      this.scopes.push(new Map());
      this.bracketed(() => {});
      this.scopes.pop();
    }
    return [];
  }

  private selectors(start: Value = []): Value {
    let value = start;
    /** Whether the last member was a method of a codec, which takes or gives the struct. */
    let isMethod = false;
    for (;;) {
      if (this.accept("(")) {
        value = this.bracketed(() => this.arguments(isMethod ? value : []));
      } else if (this.accept("[")) {
        this.noteComputed(value);
        if (this.kind() === "string") value = this.useMember(value, this.take());
        this.bracketed(() => {});
      } else if (this.accept(".") || this.accept("?.")) {
        if (this.kind() !== "name") continue;
        const token = this.take();
        const isCodec = value.some(({ name, members }) => name && members.length === 0);
        isMethod = isCodec && codecMethods.has(token.text) && /^[(.]$/.test(this.text());
        if (!isMethod) value = this.useMember(value, token);
      } else if (this.text() !== "!" || this.text(1) !== ".") return value;
      else this.index++;
    }
  }

  private noteComputed(value: Value): void {
    const module = value.find(({ name }) => name === undefined)?.module;
    if (module === undefined || this.kind() === "string") return;
    const at = { file: this.file, line: this.tokens[this.index]?.line ?? 0 };
    this.result.doubts.push({ kind: "computed", text: module, at });
  }

  /** Gives the imported names that the call was made with, since it may return their struct. */
  private arguments(codec: Value): Value {
    let subjects = codec;
    if (this.text(-2) === "bytesOf" && this.kind() === "string") this.useMember(codec, this.take());
    while (!this.isAtEnd()) {
      const isName = this.kind() === "name" && this.text(1) !== ":";
      const value = isName || this.text() === "{" ? this.argument(subjects) : [];
      const isWhole = this.text() === "," || this.isAtEnd();
      const named = value.filter(({ name, members }) => name && members.length === 0);
      if (isWhole && codec.length === 0) subjects = [...new Set([...subjects, ...named])].slice(-4);
      while (!this.isAtEnd() && !this.accept(",")) this.step();
    }
    return subjects;
  }

  /** An operand that should be of the struct `expected`: a literal then names its members. */
  private argument(expected: Value): Value {
    if (this.isAtEnd()) return [];
    if (expected.length === 0 || !/^[{[]$/.test(this.text())) return this.operand();
    const isObject = this.take().text === "{";
    this.bracketed(() => {
      while (!this.isAtEnd()) {
        if (!isObject) this.argument(expected);
        else if (this.kind() !== "other") {
          const member = this.useMember(expected, this.take());
          if (this.accept(":")) this.argument(member);
        }
        while (!this.isAtEnd() && !this.accept(",")) this.operand();
      }
    });
    return [];
  }

  private useMember(value: Value, { text, line }: ScriptToken): Value {
    const at = { file: this.file, line };
    if (value.length === 0) this.result.doubts.push({ kind: "member", text, at });
    return value.map(({ module, name: root, members: before }) => {
      const path = { module, name: root ?? text, members: root ? [...before, text] : [] };
      this.result.uses.push({ ...path, space: "any", at });
      return path;
    });
  }
}
