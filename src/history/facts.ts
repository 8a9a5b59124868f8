// Cuts a version of an entry into the facts that `bisect.ts` searches by.
import type { Facts } from "./bisect.js";

/** These say where an entry is written and who uses it. A change in them is no change to the entry. */
const ignored = new Set([
  ...["defined", "documented", "mentionedIn", "usedBy"],
  ...["position", "enumerator", "enumeration"],
]);

const prose = new Set(["description", "summary", "errors"]);

const derivedKeys = new Set([
  ...["offset", "bitOffset", "size", "align", "storage", "value", "number", "formula"],
  ...["argumentSize", "argumentStorage", "meaning", "signature", "unknown"],
]);

/** A fact is a path and a value: `.fields[width].type "__u32"`. What is absent has none. */
export function factsOf(value: object | undefined, { withProse }: { withProse: boolean }): Facts {
  const facts = { written: new Set<string>(), derived: new Set<string>() };
  const add = (path: string, part: unknown, into: Set<string>): void => {
    if (typeof part !== "object" || part === null) {
      into.add(`${path} ${JSON.stringify(part)}`);
    } else if (Array.isArray(part)) {
      // A member keeps its facts when another is put before it.
      for (const [n, item] of part.entries()) add(`${path}[${item?.name ?? n}]`, item, into);
    } else {
      for (const [key, inner] of Object.entries(part)) {
        if (ignored.has(key) || (prose.has(key) && !withProse)) continue;
        add(`${path}.${key}`, inner, derivedKeys.has(key) ? facts.derived : into);
      }
    }
  };
  if (value) add("", value, facts.written);
  return facts;
}
