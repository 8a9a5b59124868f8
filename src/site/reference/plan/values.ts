// Ioctls and named values, as the reference and the pages of documents both show them.
import { formatNumber } from "../../../diff/ioctls.js";
import { formatValue } from "../../../diff/values.js";
import { spellMember, spellParameter } from "../../../model/declaration.js";
import type { ApiFunction, ApiMacro, Constant, Enumerator, Ioctl } from "../../../model/model.js";
import type { Argument, IoctlView } from "../views.js";
import { byArch, type EntryOnArch, type EntryOnArches } from "./arches.js";
import { typeUrl } from "./context.js";

/** An ioctl as the page `from` shows it, with its name leading to `url`. */
export function ioctlView(
  versions: EntryOnArches<Ioctl>,
  url: string,
  from: string,
): Omit<IoctlView, "badges"> {
  return {
    name: [versions[0].entry.name, url],
    number: byArch(versions, ({ entry: { number } }) =>
      number === null ? "" : formatNumber(number),
    ),
    direction: byArch(versions, ({ entry }) => entry.direction),
    argument: byArch(versions, (version) => argumentOf(version, from)),
  };
}

function argumentOf({ entry, context }: EntryOnArch<Ioctl>, from: string): Argument | null {
  const stated = entry.statedArgument;
  const { type, storage } = stated ?? { type: entry.argument, storage: entry.argumentStorage };
  if (type === null) return null;
  const isStated = stated !== undefined || entry.header === null;
  return { type: [type, typeUrl(from, storage, context)], isStated };
}

export function valueText({ entry }: { entry: Constant | Enumerator }): string {
  const { value, expression = "" } = entry;
  if ("text" in entry) return JSON.stringify(entry.text);
  return value === null ? expression : formatValue(value);
}

export function macroText({ name, parameters, body }: ApiMacro): string {
  return `#define ${name}${parameters ? `(${parameters.join(", ")})` : ""} ${body}`.trimEnd();
}

/** Its prototype, without its body. */
export function functionText({ name, returns, parameters }: ApiFunction): string {
  const list = parameters.map(spellParameter).join(", ");
  return `${spellMember({ type: returns, name, dimensions: [] })}(${list || "void"})`;
}
