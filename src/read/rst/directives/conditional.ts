// `only` and `ifconfig`. Sphinx evaluates their conditions as Python; here they are parsed, with
// names, strings, `==`, `!=`, `in`, `not`, `and`, `or` and parentheses.
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import { type Directive, directive, MarkupError, type Parser } from "../directive.js";

type Value = string | boolean | readonly Value[];
type Lookup = (name: string, parser: Parser) => Value | undefined;

const tags = new Set(["html", "format_html", "builder_html"]);

export const only = conditional((name) => tags.has(name));

export const ifconfig = conditional((name, { settings }) =>
  name === "builder" ? "html" : settings.configValues.get(name),
);

function conditional(lookup: Lookup): Directive {
  return directive({
    arguments: { required: 1, spaces: true },
    content: "optional",
    run({ arguments: [condition = ""], content }, parser) {
      const holds = new Condition(condition, (name) => lookup(name, parser)).evaluate();
      return holds ? parser.blocks(content, { titles: true }) : [];
    },
  });
}

class Condition {
  private readonly tokens: string[];
  private index = 0;
  private depth = 0;

  constructor(
    source: string,
    private readonly lookup: (name: string) => Value | undefined,
  ) {
    this.tokens = source.match(/[\p{L}\p{N}_]+|'[^']*'|"[^"]*"|[=!]=|\S/gu) ?? [];
  }

  evaluate(): boolean {
    const value = this.either();
    if (this.index < this.tokens.length) throw this.unexpected();
    return Boolean(value);
  }

  private either(): Value {
    let value = this.both();
    while (this.accept("or")) value = [value, this.both()].some(Boolean);
    return value;
  }

  private both(): Value {
    let value = this.negation();
    while (this.accept("and")) value = [value, this.negation()].every(Boolean);
    return value;
  }

  private negation(): Value {
    let negations = 0;
    while (this.accept("not")) negations++;
    const value = this.comparison();
    return negations % 2 === 1 ? !value : value;
  }

  private comparison(): Value {
    const left = this.operand();
    if (this.accept("==")) return left === this.operand();
    if (this.accept("!=")) return left !== this.operand();
    const negated = this.accept("not");
    if (this.accept("in")) return contains(this.operand(), left) !== negated;
    if (negated) throw this.unexpected();
    return left;
  }

  private operand(): Value {
    if (this.accept("(")) return this.group(")");
    if (this.accept("[")) return this.group("]");
    const token = this.tokens[this.index] ?? "";
    if (!/^(?:[\p{L}\p{N}_]|["'].)/u.test(token)) throw this.unexpected();
    this.index++;
    if (/^["']/.test(token)) return token.slice(1, -1);
    const value = token === "True" || (token !== "False" && this.lookup(token));
    if (value === undefined) throw new MarkupError(`the setting "${token}" is not known`);
    return value;
  }

  private group(closer: string): Value {
    if (++this.depth > limits.nestingDepth) {
      throw new MarkupError(pastLimit("nestingDepth", "its condition"), "markup-limit");
    }
    const first = this.either();
    const isParenthesized = closer === ")" && this.tokens[this.index] !== ",";
    const values = [first];
    while (this.accept(",") && this.tokens[this.index] !== closer) values.push(this.either());
    if (!this.accept(closer)) throw this.unexpected();
    this.depth--;
    return isParenthesized ? first : values;
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.index] === token;
    if (found) this.index++;
    return found;
  }

  private unexpected(): MarkupError {
    const token = this.tokens[this.index];
    return new MarkupError(
      token ? `"${token}" is out of place in its condition` : "its condition ends too soon",
    );
  }
}

/** Python's `in`, which finds an item in a list, and any part of a string in a string. */
function contains(whole: Value, part: Value): boolean {
  if (typeof whole === "object") return whole.includes(part);
  if (typeof whole === "string" && typeof part === "string") return whole.includes(part);
  throw new MarkupError('"in" needs a list after it, or a string on both sides');
}
