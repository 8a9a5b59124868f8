// What a number is for decides whether it may change, and a header never says that outright. A name
// only suggests a role: `TEMP_MAX` may count the temperatures or be one of them. The role is given
// where the constant's place, its definition and its siblings agree with the name. Where they
// contradict it, the constant is a `code`, which must stay. Where they are silent, a person reviews.
import type { Constant } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import { operandsOf } from "../siblings.js";
import { maskRole } from "./mask.js";
import { Name } from "./name.js";
import {
  continuesRun,
  hasMinimumTwin,
  isAmongCodes,
  isInList,
  isTakenOver,
  type Subject,
  subjectOf,
} from "./place.js";
import { followsSentinel, isSentinel } from "./sentinel.js";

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
  const subject = subjectOf(pair, apis);
  if (!subject) return new Name(pair.after.name).suggestsVersion ? "version" : "code";
  const { name, before, after } = subject;
  if (changedOnlySign(subject)) return "sign";
  if (isSentinel(subject)) return "sentinel";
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
    const isNewer = after.value > before.value || isOutranked(subject);
    return isNewer && !isInRun && !isInList(before) && !isTakenOver(subject)
      ? "version"
      : "unclear";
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

/** A minor version may start again when a greater part of the version grows. */
function isOutranked({ name, after, apis }: Subject): boolean {
  return [-2, -1].some((distance) => {
    const now = after.siblings.beside(after.constant, distance);
    if (!now || !name.isRelatedTo(now.name) || !new Name(now.name).suggestsVersion) return false;
    return apis.before.valuesNamed(now.name).some(({ value }) => Number(value) < Number(now.value));
  });
}
