// `netlink-family`: the page of one netlink specification. The directive is ours, and stands for
// the kernel's YAML converter. It writes reStructuredText, as the `doc` values are that already.

import { directive, MarkupError } from "../../rst/directive.js";
import { readIncluded } from "../../rst/inclusions.js";
import { flag } from "../../rst/options.js";
import { FamilyPage } from "./page.js";
import { isMapping, parseSpec } from "./spec.js";

export const netlinkFamily = directive({
  arguments: { required: 1, spaces: true },
  options: { brief: flag },
  run({ arguments: [path = ""], options, at }, parser) {
    const { file, text: source } = readIncluded(path, parser);
    const spec = parseSpec(source, file, parser.context.report);
    if (spec === undefined) {
      return [{ type: "problem", at, value: source, message: `${file} is not valid YAML` }];
    }
    if (!isMapping(spec) || typeof spec.fields.get("name") !== "string") {
      throw new MarkupError(`${file} does not give its family's name`, "bad-netlink-spec");
    }
    return parser.blocks(new FamilyPage(spec, options.brief ?? false).lines, { titles: true });
  },
});
