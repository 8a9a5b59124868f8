// What a number is for decides whether it may change, and a header never says that outright. A name
// only suggests a role: `TEMP_MAX` may count the temperatures or be one of them. The role is given
// where the constant's place, its definition and its siblings agree with the name. Where they
// contradict it, the constant is a `code`, which must stay. Where they are silent, a person reviews.
import type { Constant } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { isRequest } from "../ioctls.js";
import { operandsOf } from "../siblings.js";
import { maskRole } from "./mask.js";
import { Name } from "./name.js";
import {
  continuesRun,
  hasMinimumTwin,
  isAmongCodes,
  isInList,
  isTakenOver,
  type Placed,
  type Subject,
  subjectOf,
} from "./place.js";
import { followsCodes, followsSentinel, isSentinel } from "./sentinel.js";

type Role =
  "code" | "sentinel" | "version" | "widened mask" | "narrowed mask" | "limit" | "sign" | "unclear";

/** Every rule about values asks for the role of the same pair. */
const knownRoles = new WeakMap<Pair<Constant>, Role>();

/** The role of a constant or enumerator whose value changed. */
export function roleOf(pair: Pair<Constant>, apis: Pair<Api>): Role {
  const role = knownRoles.get(pair) ?? findRole(pair, apis);
  knownRoles.set(pair, role);
  return role;
}

function findRole(pair: Pair<Constant>, apis: Pair<Api>): Role {
  if (isRequest(pair.before)) return "code";
  const subject = subjectOf(pair, apis);
  if (!subject) return textRole(pair);
  const { name, before, after } = subject;
  if (changedOnlySign(subject)) return "sign";
  if (isSentinel(subject)) return followsCodes(subject) ? "sentinel" : "unclear";
  if (name.text.startsWith("__NR_")) return "code";
  if (isAmongCodes(before) || isAmongCodes(after)) {
    return name.isPrivate && name.suggestsSentinel ? "unclear" : "code";
  }
  const mask = maskRole(subject);
  if (mask && mask !== "unclear") return mask;
  if (name.has("request") && !name.text.includes("LAST")) return "code";
  if (mask) return mask;
  return after.constant.enumerator ? enumeratorRole(subject) : macroRole(subject);
}

function textRole({ before, after }: Pair<Constant>): Role {
  if (!new Name(after.name).suggestsVersion) return "code";
  const [old = "", now = ""] = [before.text, after.text];
  const areDotted = [old, now].every((text) => /^v?\d+\.\d/.test(text));
  return areDotted && old.localeCompare(now, "en", { numeric: true }) < 0 ? "version" : "unclear";
}

function enumeratorRole({ name, before, after }: Subject): Role {
  if (hasMinimumTwin(before)) return "code";
  if (name.suggestsSentinel || followsSentinel(after)) return "unclear";
  return after.constant.enumerator === "last" && name.endsWith("countEnding") ? "limit" : "code";
}

function macroRole(subject: Subject): Role {
  const { name, before, after } = subject;
  if (followsSentinel(after) || operandsOf(after.constant).includes("sizeof")) return "limit";
  const isInRun = continuesRun(before, -1) || continuesRun(before, 1);
  if (isInRun && isTakenOver(subject)) return "code";
  if (name.suggestsVersion) {
    const isNewer = after.value > before.value || hasGreaterPartGrown(subject);
    const mayBeCode = isInRun || isInList(before) || isTakenOver(subject);
    return isNewer && !mayBeCode && hasVersionParts(after) ? "version" : "unclear";
  }
  if (name.has("limit") || name.endsWith("versionPart")) return "limit";
  return name.suggestsSentinel ? "unclear" : "code";
}

/** As from `1 << 31` to `1U << 31`. */
function changedOnlySign({ before, after }: Subject): boolean {
  if (before.value < 0n === after.value < 0n) return false;
  const distance = after.value - before.value;
  return [32n, 64n].some((width) => distance === 1n << width || -distance === 1n << width);
}

/**
 * Whether it is one of a major and a minor number, or is made from such. Programs may test a lone
 * number for equality, as they do `KVM_API_VERSION`.
 */
function hasVersionParts({ constant, name, siblings }: Placed): boolean {
  const neighbours = [-1, 1].flatMap((side) => siblings.beside(constant, side)?.name ?? []);
  const relatives = neighbours
    .filter((other) => name.isRelatedTo(other))
    .map((one) => new Name(one));
  const isPart = (one: Name): boolean => one.has("minorPart") && one.suggestsVersion;
  return (
    relatives.some((other) => other.suggestsVersion && (isPart(name) || isPart(other))) ||
    operandsOf(constant).some((operand) => new Name(operand).has("version", "versionPart"))
  );
}

/** A minor version may start again when a greater part of the version grows. */
function hasGreaterPartGrown({ name, after, apis }: Subject): boolean {
  return [-2, -1].some((distance) => {
    const now = after.siblings.beside(after.constant, distance);
    if (!now || !name.isRelatedTo(now.name) || !new Name(now.name).suggestsVersion) return false;
    return apis.before.valuesNamed(now.name).some(({ value }) => Number(value) < Number(now.value));
  });
}
