import { formatPlace } from "../../diagnostics/place.js";
import { listed } from "../../text/listed.js";
import { type Command, commandOf, describeCommand, interfaceOf } from "./numbers.js";
import { type IoctlRange, isAssignedTo } from "./ranges.js";
import type { AdviceRule } from "./rule.js";

export const ioctlRangeTaken: AdviceRule = {
  name: "ioctl-range-taken",
  explanation:
    "A new ioctl is in a range that `ioctl-number.rst` assigns to other interfaces. An interface " +
    "that is not listed there may stay in a range that it already uses.",
  ioctl(ioctl, { before, after, ranges }) {
    const command = commandOf(ioctl);
    const covering = ranges.filter((range) => covers(range, command));
    const [first] = covering;
    if (!command || !first) return [];

    const { type } = command;
    const headers = new Set(
      interfaceOf(ioctl.header, type, after).flatMap((one) => one.header ?? []),
    );
    const own = ranges.filter(
      (range) => range.type === type && [...headers].some((header) => isAssignedTo(range, header)),
    );
    const old = [...headers].flatMap((header) => before.entriesIn(header, "ioctl")).map(commandOf);
    const mayUse = (range: IoctlRange): boolean =>
      own.length > 0 ? own.includes(range) : old.some((one) => covers(range, one));
    if (covering.some(mayUse)) return [];

    const owners = listed([...new Set(covering.map(({ owner }) => owner))], 3);
    const given = `which ${formatPlace(first.at)} gives to ${owners}`;
    const remedy = "take a free range, and add a row for it there";
    return [{ message: `uses ${describeCommand(command)}, ${given}: ${remedy}` }];
  },
};

function covers({ type, first, last }: IoctlRange, command: Command | undefined): boolean {
  return command?.type === type && first <= command.sequence && command.sequence <= last;
}
