import { placeOf, type Rule } from "../rule.js";
import { isSameType } from "../same-type.js";

/**
 * A synopsis passes another type than the ioctl's number encodes. A number that encodes none, as
 * `_IO` makes them, says nothing: such an ioctl may still take a value or a pointer.
 */
export const ioctlArgument: Rule = ({ documentation, definitions, layout }, report) => {
  for (const page of [...documentation.ioctls.values()].flat()) {
    const [ioctl, another] = definitions.ioctls.get(page.name) ?? [];
    if (!ioctl?.argument || another || page.passing === null) continue;
    const defined = { type: ioctl.argument, storage: ioctl.argumentStorage };
    const type = page.argument;
    if (type !== null && isSameType({ type, storage: layout.storageOf(type) }, defined)) continue;
    const synopsis = `the synopsis passes ${type === null ? "nothing" : `"${type}"`}`;
    const message = `${page.name}: ${synopsis}, but ${placeOf(ioctl)} has "${ioctl.argument}"`;
    report("drift-argument", page.synopsisAt, message, ioctl.defined);
  }
};
