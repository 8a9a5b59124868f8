import type { core, ZodType } from "zod";
import { InputError } from "../diagnostics/input-error.js";
import { checkEncoding, decodeText, plainSpaces } from "../source/decode.js";
import { readNamedFile } from "../source/named-file.js";
import { didYouMean } from "../text/suggestion.js";
import { syntaxFaultIn } from "./json-syntax.js";

/** A kind of JSON file that users keep, and that states its version as `"schema": N`. */
interface JsonFormat<T> {
  /** For messages: "configuration", "saved model". */
  readonly name: string;
  /** The newest schema number that this release reads. */
  readonly version: number;
  /** Use `z.strictObject` wherever an unknown key is a typing mistake. */
  readonly shape: ZodType<T>;
}

const problemsShown = 5;
const choicesShown = 12;

/** Reads a file that the user named. A guess at its encoding could change a path or a name. */
export function readVersionedJson<T>(file: string, format: JsonFormat<T>): T {
  const bytes = readNamedFile(file);
  checkEncoding(bytes, file, (_, at, message) => {
    throw new InputError(message, at);
  });
  return parseVersionedJson(decodeText(bytes), file, format);
}

/** Parses and validates decoded text, or throws an `InputError` that says what to mend. */
export function parseVersionedJson<T>(text: string, file: string, format: JsonFormat<T>): T {
  const value = parseJson(text, file);
  const schema = isObject(value) ? value.schema : undefined;
  if (typeof schema === "number" && schema > format.version) {
    throw new InputError(
      `this ${format.name} has schema ${schema}, and this kerndoc reads up to schema ` +
        `${format.version}: upgrade kerndoc`,
      { file, line: lineOfKey(text, "schema") },
    );
  }
  const result = format.shape.safeParse(value, { reportInput: true });
  if (result.success) return result.data;

  // A mistyped key also leaves the right one missing, so it is named first.
  const issues = result.error.issues
    .flatMap(causes)
    .sort((a, b) => +isUnknownKey(b) - +isUnknownKey(a));
  const problems = issues.slice(0, problemsShown).map((issue) => describe(issue, format.shape));
  if (issues.length > problemsShown) problems.push(`and ${issues.length - problemsShown} more`);
  const [first] = issues;
  const key = first && isUnknownKey(first) ? first.keys[0] : first?.path.at(-1);
  throw new InputError(`not a valid ${format.name}: ${problems.join("; ")}`, {
    file,
    line: typeof key === "string" ? lineOfKey(text, key) : 0,
  });
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const plain = plainSpaces(text);
    if (plain !== text) return parseJson(plain, file);
    const fault = syntaxFaultIn(text);
    if (!fault) throw error;
    const [found] = text.slice(fault.position, fault.position + 20).split(/[\r\n]/);
    const place = found ? `at ${found}` : "at its end";
    throw new InputError(`not valid JSON: expected ${fault.expected} ${place}`, {
      file,
      line: lineAt(text, fault.position),
    });
  }
}

/** Of the forms that a union allows, the faults of the one that the writer had in mind. */
function causes(issue: core.$ZodIssue): core.$ZodIssue[] {
  if (issue.code !== "invalid_union") return [issue];
  const fitsItsType = (fault: core.$ZodIssue): boolean =>
    fault.path.length > 0 ||
    isUnknownKey(fault) ||
    (fault.code === "invalid_value" ? !isObject(fault.input) : fault.code !== "invalid_type");
  const meant = issue.errors.find((faults) => faults.every(fitsItsType)) ?? issue.errors[0];
  const faults = meant?.map((fault) => ({ ...fault, path: [...issue.path, ...fault.path] }));
  return faults?.flatMap(causes) ?? [issue];
}

function isUnknownKey(issue: core.$ZodIssue): issue is core.$ZodIssueUnrecognizedKeys {
  return issue.code === "unrecognized_keys";
}

function describe(issue: core.$ZodIssue, shape: ZodType): string {
  const path = issue.path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .replace(/^\./, "");
  if (isUnknownKey(issue)) {
    const known = keysAt(shape, issue.path);
    const where = path && ` in ${path}`;
    return issue.keys
      .slice(0, problemsShown)
      .map((key) => `unknown key ${JSON.stringify(key)}${where}${didYouMean(key, known)}`)
      .join("; ");
  }
  if (issue.input === undefined && path) return `${path} is missing`;
  const subject = path || "the file";
  if (issue.code === "invalid_value" && typeof issue.input === "string") {
    const hint = didYouMean(
      issue.input,
      issue.values.filter((value) => typeof value === "string"),
    );
    if (hint || issue.values.length > choicesShown)
      return `${subject} cannot be ${JSON.stringify(issue.input)}${hint}`;
  }
  return `${subject}: ${expectation(issue)}`;
}

function expectation(issue: core.$ZodIssue): string {
  if (issue.code === "invalid_value") {
    return `expected ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}`;
  }
  if (issue.code !== "invalid_type") return issue.message;
  const { expected, input } = issue;
  const received = input === null ? "null" : Array.isArray(input) ? "array" : typeof input;
  return `expected ${expected}, received ${received}`;
}

/** The keys that the object at `path` may have. */
function keysAt(shape: core.$ZodType, path: readonly PropertyKey[]): string[] {
  const { def } = (shape as core.$ZodTypes)._zod;
  const [key, ...rest] = path;
  switch (def.type) {
    case "object": {
      if (key === undefined) return Object.keys(def.shape);
      const member = def.shape[String(key)];
      return member ? keysAt(member, rest) : [];
    }
    case "array":
      return keysAt(def.element, rest);
    case "union":
      return def.options.flatMap((option) => keysAt(option, path));
    default:
      return "innerType" in def ? keysAt(def.innerType, path) : [];
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** The line of a key that is written only once; otherwise 0, since a guess could mislead. */
function lineOfKey(text: string, key: string): number {
  const quoted = JSON.stringify(key);
  const position = text.indexOf(quoted);
  return position >= 0 && position === text.lastIndexOf(quoted) ? lineAt(text, position) : 0;
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split("\n").length;
}
