// Ioctls and named values, as the reference and the pages of documents both show them.
import { formatNumber } from "../../../diff/ioctls.js";
import { formatValue } from "../../../diff/values.js";
import type { Constant, Enumerator, Ioctl } from "../../../model/model.js";
import type { IoctlView } from "../views.js";
import { byArch, type Versions } from "./arches.js";
import { typeUrl } from "./context.js";

/** An ioctl as the page `from` shows it, with its name leading to `url`. */
export function ioctlView(
  versions: Versions<Ioctl>,
  url: string,
  from: string,
): Omit<IoctlView, "badges"> {
  const [{ entry, context }] = versions;
  const stated = entry.statedArgument;
  const { type, storage } = stated ?? { type: entry.argument, storage: entry.argumentStorage };
  return {
    name: [entry.name, url],
    number: byArch(versions, ({ entry: { number } }) =>
      number === null ? "" : formatNumber(number),
    ),
    direction: entry.direction,
    argument: type === null ? null : [type, typeUrl(from, storage, context)],
    isStated: stated !== undefined || entry.header === null,
  };
}

export function valueText({ entry }: { entry: Constant | Enumerator }): string {
  const { value, expression = "" } = entry;
  if ("text" in entry) return JSON.stringify(entry.text);
  if (value === null) return expression;
  return typeof value === "number" && value < 256 ? `${value}` : formatValue(value);
}
