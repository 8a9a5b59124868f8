import type { Ioctl } from "../../../model/model.js";
import type { IoctlView } from "../views.js";
import { type HeaderContext, typeUrl } from "./context.js";

/** An ioctl as the page `from` shows it, with its name leading to `url`. */
export function ioctlView(
  ioctl: Ioctl,
  url: string,
  from: string,
  context: HeaderContext,
): Omit<IoctlView, "badges"> {
  const { name, number, direction, argument, argumentStorage } = ioctl;
  return {
    name: [name, url],
    number,
    direction,
    argument: argument === null ? null : [argument, typeUrl(from, argumentStorage, context)],
  };
}
