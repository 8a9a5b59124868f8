// An expression whose operands may be the arguments of a macro or a function. The front end's
// parser reads it, and evaluates the parts that are constant. Any other part becomes the steps that
// would compute it.
import { Cursor } from "../../../c/cursor.js";
import { ExpressionParser, type Names } from "../../../c/expression.js";
import { type Arithmetic, type Operand, unknownOperand } from "../../../c/integers.js";
import { startsType } from "../../../c/specifiers.js";
import { bare, type CType, isRecord, Unknown, unknownType } from "../../../c/types.js";
import type { Unit } from "../../../c/unit.js";
import { storageOf } from "../storage.js";

/** A value that depends on the arguments. */
export class Computed extends Unknown {
  constructor(
    readonly steps: string,
    /** Whether its type depends on them too. Its operand then has the type that `int`s give it. */
    readonly isTypeOpen = false,
  ) {
    super("it depends on an argument");
  }
}

/** A record that is passed as an argument, or a record or array inside it. */
export class Aggregate extends Unknown {
  constructor(readonly steps: string) {
    super("it uses a record or an array as a value");
  }
}

/** The variables of a function, or the parameters of a macro. */
export type Locals = ReadonlyMap<string, Operand>;

export interface Surroundings {
  readonly unit: Unit;
  /** What the function `name` returns; undefined if it has no body here. */
  call(name: string, operands: readonly Operand[]): Operand | undefined;
}

/** A variable is replaced by its steps wherever it is read, so they can double with each line. */
const longestSteps = 5000;

const POINTER = new Unknown("it works on a pointer");
const UNKNOWN_TARGET = new Unknown("it reads from an argument whose type is not known");
const OPEN_TYPE = new Unknown("it needs the size of an argument, which may be a type");

export function refusal(reason: string): Operand {
  return unknownOperand(new Unknown(reason));
}

export function isTypeOpen({ value }: Operand): boolean {
  return value instanceof Computed && value.isTypeOpen;
}

export class ExpressionTranslator extends ExpressionParser {
  /** The types written `typeof(x)` and `T[x]`, where `x` depends on an argument. */
  private readonly typesLike = new Map<CType, Operand>();
  private readonly arraySizes = new Map<CType, Operand>();

  constructor(
    cursor: Cursor,
    private readonly locals: Locals,
    private readonly surroundings: Surroundings,
  ) {
    super(cursor, namesWith(locals, surroundings.unit));
  }

  override choose(test: Operand, yes: Operand, no: Operand): Operand {
    if (!anyComputed(test, yes, no)) return super.choose(test, yes, no);
    const type = this.arithmetic.common(yes.type, no.type);
    const isOpen = isTypeOpen(yes) || isTypeOpen(no);
    if (typeof test.value === "bigint" && !isOpen && !(type instanceof Unknown)) {
      return this.convert(test.value === 0n ? no : yes, type);
    }
    return this.step("?:", [test, yes, no], type, isOpen);
  }

  override infix(operator: string, left: Operand, right: Operand): Operand {
    if (!anyComputed(left, right)) return super.infix(operator, left, right);
    const { arithmetic } = this;
    const operands = [left, right];
    if (/^(?:[<>]=?|[=!]=|&&|\|\|)$/.test(operator)) {
      return this.step(operator, operands, arithmetic.int);
    }
    if (operator === "<<" || operator === ">>") {
      return this.step(operator, operands, arithmetic.promote(left.type), isTypeOpen(left));
    }
    const type = arithmetic.common(left.type, right.type);
    return this.step(operator, operands, type, operands.some(isTypeOpen));
  }

  protected override prefix(operator: "+" | "-" | "~" | "!", operand: Operand): Operand {
    if (!anyComputed(operand)) return super.prefix(operator, operand);
    if (operator === "+") return this.infix(operator, operand, this.arithmetic.zero);
    if (operator === "!") return this.step(operator, [operand], this.arithmetic.int);
    const type = this.arithmetic.promote(operand.type);
    return this.step(operator === "-" ? "negate" : "~", [operand], type, isTypeOpen(operand));
  }

  override convert(operand: Operand, type: CType): Operand {
    const example = this.typesLike.get(type);
    if (example) return this.step("(typeof)", [operand, example], example.type, true);
    if (!anyComputed(operand)) return super.convert(operand, type);
    if (bare(type).kind === "boolean") {
      return { ...this.infix("!=", operand, this.arithmetic.zero), type };
    }
    const name = integerName(type, this.arithmetic);
    if (name instanceof Unknown) return { type, value: name };
    const isSame = !isTypeOpen(operand) && integerName(operand.type, this.arithmetic) === name;
    const { value } = isSame ? operand : this.step(`(${name})`, [operand], type);
    return { type, value };
  }

  protected override typeOf(operand: Operand): CType {
    return isTypeOpen(operand) ? unknownType(OPEN_TYPE) : operand.type;
  }

  protected override extent(operator: string, type: CType): Operand {
    return (operator === "sizeof" && this.arraySizes.get(type)) || super.extent(operator, type);
  }

  /** The parser of declarations knows no arguments, so the two types that use one are read here. */
  protected override typeInParentheses(): CType | undefined {
    const { cursor } = this;
    const start = cursor.index;
    const isType = cursor.accept("(") && startsType(cursor, this.surroundings.unit.parser);
    const type = isType ? (this.typeofType() ?? this.arrayType()) : undefined;
    if (type && cursor.accept(")")) return type;
    cursor.index = start;
    return super.typeInParentheses();
  }

  private typeofType(): CType | undefined {
    const { cursor } = this;
    if (!cursor.at("typeof") || !this.mentionsLocal()) return undefined;
    cursor.take();
    cursor.expect("(");
    const operand = cursor.nested(() => this.conditional());
    cursor.expect(")");
    const type = this.typeOf(operand);
    if (isTypeOpen(operand)) this.typesLike.set(type, operand);
    return type;
  }

  private arrayType(): CType | undefined {
    const { cursor, arithmetic } = this;
    const first = cursor.peek();
    const written = new Cursor(cursor.takeUntil("["), first);
    if (!cursor.accept("[") || !this.mentionsLocal()) return undefined;
    const element = this.surroundings.unit.parser.typeName(written);
    const given = cursor.nested(() => this.conditional());
    if (!element || !written.done || !cursor.accept("]")) return undefined;
    const length = this.convert(this.step("length", [given], given.type), arithmetic.size);
    const type = unknownType(new Unknown("the length of an array depends on an argument"));
    this.arraySizes.set(type, this.infix("*", length, this.extent("sizeof", element)));
    return type;
  }

  /** From here to the bracket that closes. */
  private mentionsLocal(): boolean {
    const { cursor } = this;
    const start = cursor.index;
    const tokens = cursor.takeUntil();
    cursor.index = start;
    return tokens.some(({ text }) => this.locals.has(text));
  }

  protected override member(operand: Operand, name: string): Operand {
    const { value } = operand;
    if (value instanceof Computed) return unknownOperand(UNKNOWN_TARGET);
    if (!(value instanceof Aggregate)) return super.member(operand, name);
    const member = super.member({ ...operand, address: 0n }, name);
    if (member.address === undefined) return refusal(`${name} is a bit-field, or no member`);
    return this.read(`${value.steps} .${name}`, member.type);
  }

  protected override element(operand: Operand, index: Operand): Operand {
    const { value } = operand;
    const type = bare(operand.type);
    if (!anyComputed(operand, index)) return super.element(operand, index);
    if (value instanceof Aggregate && type.kind === "pointer" && index.value === 0n) {
      return { type: type.target, value };
    }
    if (value instanceof Computed && value.isTypeOpen) return unknownOperand(UNKNOWN_TARGET);
    if (!(value instanceof Aggregate) || type.kind !== "array") return unknownOperand(POINTER);
    const steps = stepsOf(index, this.arithmetic);
    if (steps instanceof Unknown) return unknownOperand(steps);
    return this.read(`${value.steps} ${steps} []`, type.target);
  }

  /** A codec has already swapped the bytes of a `__be16` or its kind, which C sees as they are. */
  private read(steps: string, type: CType): Operand {
    const inner = bare(type);
    if (isRecord(inner) || inner.kind === "array") return { type, value: new Aggregate(steps) };
    const name = integerName(type, this.arithmetic);
    if (name instanceof Unknown) return { type, value: name };
    const operand = { type, value: new Computed(`${steps} read:${name}`) };
    const storage = storageOf(type, () => undefined);
    if (storage?.kind !== "integer" || !storage.byteOrder) return operand;
    const isNative = storage.byteOrder === this.arithmetic.arch.byteOrder;
    return isNative ? operand : this.swap(operand, storage.size);
  }

  protected override call(type: CType, callee: Unknown): Operand {
    const { cursor } = this;
    const name = callee.undeclared;
    if (name === undefined || bare(type).kind !== "function") {
      cursor.skipBrackets();
      return callee instanceof Computed ? refusal("it calls an argument") : unknownOperand(callee);
    }
    const operands: Operand[] = [];
    cursor.expect("(");
    while (!cursor.accept(")")) {
      if (operands.length > 0) cursor.expect(",");
      operands.push(cursor.nested(() => this.conditional()));
    }
    return this.surroundings.call(name, operands) ?? refusal(`${name} has no body here`);
  }

  /** An argument counts as a literal. The branch for constants is also the one without assembly. */
  protected override isConstant(operand: Operand): Operand {
    return anyComputed(operand) ? this.arithmetic.truth(true) : super.isConstant(operand);
  }

  protected override swap(operand: Operand, size: number): Operand {
    if (!anyComputed(operand)) return super.swap(operand, size);
    return this.step(`swap${size * 8}`, [operand], operand.type);
  }

  private step(word: string, operands: Operand[], type: CType | Unknown, isOpen = false): Operand {
    const parts = operands.map((operand) => stepsOf(operand, this.arithmetic));
    const fault = parts.find((part) => part instanceof Unknown);
    if (fault) return unknownOperand(fault);
    if (type instanceof Unknown) return unknownOperand(type);
    const steps = `${parts.join(" ")} ${word}`;
    if (steps.length > longestSteps) return refusal("it is too long");
    return { type, value: new Computed(steps, isOpen) };
  }
}

/** The steps that give an operand, or why there are none. */
export function stepsOf({ type, value }: Operand, arithmetic: Arithmetic): string | Unknown {
  if (bare(type).kind === "pointer") return POINTER;
  if (value instanceof Unknown && !(value instanceof Computed)) return new Unknown(value.reason);
  const name = integerName(type, arithmetic);
  if (name instanceof Unknown) return name;
  return value instanceof Computed ? value.steps : `${name}:${value}`;
}

function integerName(type: CType, arithmetic: Arithmetic): string | Unknown {
  if (bare(type).kind === "pointer") return POINTER;
  const integer = arithmetic.integerOf(type);
  if (integer instanceof Unknown) return integer;
  if (integer.size > 8) return new Unknown("it needs more than 64 bits");
  return `${integer.signed ? "" : "u"}int${integer.size * 8}`;
}

function anyComputed(...operands: Operand[]): boolean {
  return operands.some(({ value }) => value instanceof Computed || value instanceof Aggregate);
}

function namesWith(locals: Locals, { parser }: Unit): Names {
  return {
    arithmetic: parser.arithmetic,
    operand: (name) => locals.get(name) ?? parser.operand(name),
    typeName: (cursor) => (locals.has(cursor.peek().text) ? undefined : parser.typeName(cursor)),
    reject() {},
  };
}
