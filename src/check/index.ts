// Drift: where the documentation and the headers disagree.

import type { Report } from "../diagnostics/diagnostic.js";
import type { ModelParts } from "../model/assemble.js";
import { Definitions } from "../model/definitions.js";
import { gatherDocumentation } from "../model/documentation.js";
import { TableLayout } from "../model/table-layout.js";
import { memberListsOf } from "./member-lists.js";
import type { Rule } from "./rule.js";
import { extraMember } from "./rules/extra-member.js";
import { ioctlArgument } from "./rules/ioctl-argument.js";
import { memberDimension } from "./rules/member-dimension.js";
import { memberOrder } from "./rules/member-order.js";
import { memberType } from "./rules/member-type.js";
import { missingMember } from "./rules/missing-member.js";
import { unknownName } from "./rules/unknown-name.js";
import { value } from "./rules/value.js";

const rules: readonly Rule[] = [
  missingMember,
  extraMember,
  memberOrder,
  memberType,
  memberDimension,
  value,
  unknownName,
  ioctlArgument,
];

interface DriftInput extends Pick<ModelParts, "arch" | "facts" | "headers"> {
  report: Report;
}

/** Without headers there is nothing to hold the pages against, and nothing is reported. */
export function checkDrift({ arch, facts, headers, report }: DriftInput): void {
  if (!headers) return;
  const documentation = gatherDocumentation(facts);
  const definitions = new Definitions(headers);
  const evidence = {
    documentation,
    definitions,
    layout: new TableLayout(documentation, definitions, arch),
    memberLists: memberListsOf(documentation, definitions),
  };
  for (const rule of rules) rule(evidence, report);
}
