// Function-like macros, inline functions and ioctls with parameters. The model has their steps, and
// the runtime's `macro` runs them.
import { spellParameter } from "../../model/declaration.js";
import type { ApiRecord, Ioctl } from "../../model/model.js";
import { times } from "./cursor.js";
import { type Callable, computationOf } from "./exports.js";
import type { Module } from "./module.js";
import { Scope } from "./names.js";
import { isGroup, propertiesOf, type Shape, textRows } from "./shape.js";
import { docComment, lineComment, list, quoted } from "./syntax.js";

export function declareFunction(entry: Callable, module: Module): string {
  const leftOut = (reason: string) => lineComment(`${entry.name}() is left out: ${reason}.`);
  const { computation = { reason: "the saved model does not say what it computes" } } = entry;
  if ("reason" in computation) return leftOut(computation.reason);
  if (!computationOf(entry)) return leftOut("it has a step that this kerndoc does not know");
  const { steps, result } = computation;
  const records = (computation.records ?? []).map((name) => name && module.shapes.find(name));
  if (!records.every((record) => record !== undefined)) {
    return leftOut("it takes a record that was not read");
  }
  const words = new Set(steps.split(" "));
  const hidden = records
    .flatMap((record) => (record ? alteredMembers(record, module) : []))
    .find((member) => words.has(`.${member}`));
  if (hidden) return leftOut(`it reads ${hidden}, which a codec gives as text or by another name`);

  const names = parameterNames(entry);
  const integer = result === "varying" ? "number" : "$.Integer | $.Character";
  const parameters = names.map((name, index) => {
    const record = records[index];
    return `${name}: ${record ? module.typeOf(record) : integer}`;
  });
  const type =
    result === "varying"
      ? list("$.Varying<[", parameters, "]>")
      : list("(", parameters, `) => ${result === "64-bit" ? "bigint" : "number"}`);
  const given = [signatureOf(entry.name, names), quoted(result), quoted(steps)];
  const code = list(
    `export const ${module.nameOf(entry)}: ${type} = /* @__PURE__ */ $.macro(`,
    given,
    ");",
  );
  const kind = "signature" in entry ? "function" : "macro";
  const paragraphs = [entry.description, `\`${spelling(entry)}\``];
  return docComment(paragraphs, module.since(kind, entry), code);
}

/**
 * The function for an ioctl with parameters; undefined if its number is not known. Its steps give
 * the number, and its formula says which arguments that has room for. Where the model has no steps,
 * the formula does both.
 */
export function requestFunction(ioctl: Ioctl): { parameters: string; number: string } | undefined {
  const { name, formula } = ioctl;
  const computation = computationOf(ioctl);
  const names = parameterNames(ioctl);
  const parameters = names.map((one) => `${one}: number`).join(", ");
  const checked = names.map((one, index) => {
    // An older saved model does not say how far its formula holds.
    const most = formula?.most?.[index];
    return most === undefined ? one : `$.int(${one}, ${quoted(`${name}: ${one}`)}, 0, ${most})`;
  });
  if (computation && !computation.records) {
    const given = [signatureOf(name, names), quoted(computation.steps), list("[", checked, "]")];
    return { parameters, number: list("$.requestNumber(", given, ")") };
  }
  if (!formula) return undefined;
  const terms = checked.map((one, index) => times(one, formula.steps[index] ?? 0));
  return { parameters, number: [`0x${formula.base.toString(16)}`, ...terms].join(" + ") };
}

function parameterNames({ parameters = [] }: Callable | Ioctl): string[] {
  const written = parameters.map((one) => (typeof one === "string" ? one : (one.name ?? "")));
  const scope = Scope.ofModule(written);
  return written.map((name) => scope.claim(name));
}

function signatureOf(name: string, parameters: readonly string[]): string {
  return quoted([name, ...parameters].join(" "));
}

function spelling(entry: Callable): string {
  if (!("signature" in entry))
    return `${entry.name}(${entry.parameters?.join(", ")}) ${entry.body}`;
  const parameters = entry.parameters.map(spellParameter);
  return `${entry.returns} ${entry.name}(${parameters.join(", ")}) ${entry.body}`;
}

/** At any depth: the members that are decoded as text, or under another name than their own. */
function alteredMembers(record: ApiRecord, module: Module, seen = new Set<ApiRecord>()): string[] {
  if (seen.has(record)) return [];
  seen.add(record);
  const inShape = (shape: Shape): string[] => {
    if (shape.kind === "array") return inShape(shape.element);
    if (shape.kind === "record") return alteredMembers(shape.record, module, seen);
    return (isGroup(shape) ? propertiesOf(shape) : []).flatMap(({ key, field, shape }) =>
      key !== field.name || textRows(shape) ? [field.name ?? ""] : inShape(shape),
    );
  };
  return inShape(module.shapes.ofRecord(record).group);
}
