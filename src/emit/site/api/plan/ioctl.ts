import type { Ioctl } from "../../../../model/model.js";
import type { IoctlView } from "../views.js";
import type { Chronicle } from "./chronicle.js";

/** An ioctl as the page `from` shows it, with its name leading to `url`. */
export function ioctlView(
  ioctl: Ioctl,
  url: string,
  from: string,
  chronicle: Chronicle,
): IoctlView {
  const { name, number, direction, argument, argumentStorage } = ioctl;
  return {
    name: [name, url],
    number,
    direction,
    argument: argument === null ? null : [argument, chronicle.own.typeUrl(from, argumentStorage)],
    badges: chronicle.badges("ioctl", ioctl),
  };
}
