// The body of a simple function as one expression. It may declare and assign integers, branch with
// `if`, and call other such functions. Each branch is followed to its `return` by itself.
import { attempt, Cursor, SyntaxFault } from "../../../c/cursor.js";
import { parseDeclarator } from "../../../c/declarator.js";
import { ASSIGNMENT, PRECEDENCE } from "../../../c/expression.js";
import type { Operand } from "../../../c/integers.js";
import type { FunctionDefinition } from "../../../c/scope.js";
import { parseSpecifiers, startsType } from "../../../c/specifiers.js";
import type { Token } from "../../../c/tokenizer.js";
import { bare, type CType, isRecord, type RecordType, Unknown } from "../../../c/types.js";
import type { Unit } from "../../../c/unit.js";
import {
  Aggregate,
  Computed,
  ExpressionTranslator,
  refusal,
  type Surroundings,
  stepsOf,
} from "./expression.js";

/** Each `if` doubles what follows it, and a function may call itself. */
const mostStatements = 200;
const deepestCalls = 8;

/** What is left to do on one path through a function. */
interface Path {
  readonly cursor: Cursor;
  readonly locals: Map<string, Operand>;
  readonly returns: CType;
}

export class FunctionTranslator implements Surroundings {
  private statements = 0;
  private depth = 0;

  constructor(readonly unit: Unit) {}

  call(name: string, operands: readonly Operand[]): Operand | undefined {
    // The memo does not track the list of functions.
    this.unit.tracker.discard();
    const definition = this.unit.parser.scope.functions.find((one) => one.name.text === name);
    if (!definition) return undefined;
    const { type, value } = this.result(definition, operands);
    const isRefused = value instanceof Unknown && !(value instanceof Computed);
    return { type, value: isRefused ? new Unknown(`it calls ${name}, which is left out`) : value };
  }

  /** It has the function's type even where it has no value. */
  result({ name, type, body, doubt }: FunctionDefinition, operands: readonly Operand[]): Operand {
    const { parameterList, variadic, target: returns } = type;
    const refused = (reason: string) => ({ type: returns, value: new Unknown(reason) });
    if (doubt) return refused(doubt.reason);
    if (variadic || parameterList?.length !== operands.length) {
      return refused("its arguments are not known");
    }
    if (this.depth === deepestCalls) return refused("its calls go too deep");
    const path: Path = { cursor: new Cursor(body, name), locals: new Map(), returns };
    for (const [index, { name = "", type }] of parameterList.entries()) {
      path.locals.set(name, this.passed(operands[index] as Operand, type, path));
    }
    this.depth++;
    const result = attempt(() => this.follow(path));
    this.depth--;
    if (result instanceof SyntaxFault)
      return refused("it does more than assign integers and branch with if");
    return this.expression(path).convert(result, returns);
  }

  private passed(operand: Operand, type: CType, path: Path): Operand {
    if (!(operand.value instanceof Aggregate)) return this.expression(path).convert(operand, type);
    const record = recordOf(type);
    const isSame = record !== undefined && record === recordOf(operand.type);
    return isSame ? { type, value: operand.value } : refusal("it works on a pointer");
  }

  private follow(path: Path): Operand {
    const { cursor } = path;
    while (!cursor.done) {
      // No name is declared twice, so the end of a block changes nothing.
      if (cursor.accept("{") || cursor.accept("}") || cursor.accept(";")) continue;
      if (++this.statements > mostStatements) return refusal("it is too long");
      if (cursor.accept("if")) return this.branch(path);
      if (cursor.accept("return")) {
        const result = this.expression(path).conditional();
        cursor.expect(";");
        return this.expression(path).convert(result, path.returns);
      }
      if (startsType(cursor, this.unit.parser)) this.declare(path);
      else this.assign(path);
      cursor.expect(";");
    }
    return refusal("it may return nothing");
  }

  private branch(path: Path): Operand {
    const { cursor } = path;
    cursor.expect("(");
    const test = this.expression(path).conditional();
    const place = cursor.expect(")");
    const yes = takeStatement(cursor);
    const no = cursor.accept("else") ? takeStatement(cursor) : [];
    const rest = cursor.tokens.slice(cursor.index);
    const after = (taken: readonly Token[]) =>
      this.follow({
        cursor: new Cursor([...taken, ...rest], place),
        locals: new Map(path.locals),
        returns: path.returns,
      });
    return this.expression(path).choose(test, after(yes), after(no));
  }

  private declare(path: Path): void {
    const { cursor, locals } = path;
    const { parser } = this.unit;
    const specifiers = parseSpecifiers(cursor, parser);
    const isPlain = !specifiers.isTypedef && specifiers.attributes.traits.length === 0;
    do {
      const { name, type } = parseDeclarator(cursor, parser, specifiers);
      if (!name || !isPlain || locals.has(name.text) || parser.operand(name.text)) {
        throw cursor.expected("a new local variable");
      }
      locals.set(name.text, { type, value: new Unknown(`${name.text} is read before it is set`) });
      if (!cursor.accept("=")) continue;
      locals.set(name.text, this.stored(this.expression(path).conditional(), type, path));
    } while (cursor.accept(","));
  }

  private assign(path: Path): void {
    const { cursor, locals } = path;
    const { text: name } = cursor.take();
    const { text: operator } = cursor.take();
    const old = locals.get(name);
    if (!old || PRECEDENCE.get(operator) !== ASSIGNMENT) throw cursor.expected("an assignment");
    const expression = this.expression(path);
    const right = expression.conditional();
    const value = operator === "=" ? right : expression.infix(operator.slice(0, -1), old, right);
    locals.set(name, this.stored(value, old.type, path));
  }

  /** A call that is not translated may change something, even if its result is never read. */
  private stored(operand: Operand, type: CType, path: Path): Operand {
    const stored = this.expression(path).convert(operand, type);
    const steps = stepsOf(stored, this.unit.parser.arithmetic);
    if (steps instanceof Unknown) throw path.cursor.expected("an integer");
    return stored;
  }

  private expression({ cursor, locals }: Path): ExpressionTranslator {
    return new ExpressionTranslator(cursor, locals, this);
  }
}

/** The record that `type` is or points to. */
export function recordOf(type: CType): RecordType | undefined {
  const outer = bare(type);
  const inner = outer.kind === "pointer" ? bare(outer.target) : outer;
  return isRecord(inner) ? inner : undefined;
}

function takeStatement(cursor: Cursor): readonly Token[] {
  const start = cursor.index;
  while (cursor.accept("if")) {
    cursor.skipBrackets();
    cursor.nested(() => takeStatement(cursor));
    if (!cursor.accept("else")) return cursor.since(start);
  }
  if (cursor.at("{")) cursor.skipBrackets();
  else {
    cursor.skipTo(";", "{");
    cursor.expect(";");
  }
  return cursor.since(start);
}
