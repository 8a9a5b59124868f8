// Drift: where the documentation and the headers disagree.

import type { Arch } from "../c/arch.js";
import type { Definitions } from "../model/definitions.js";
import { gatherDocumentation } from "../model/documentation.js";
import type { PageFacts } from "../model/facts.js";
import { TableLayout } from "../model/table-layout.js";
import { memberListsOf } from "./member-lists.js";
import type { DriftReport, Rule } from "./rule.js";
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

interface DriftInput {
  arch: Arch;
  facts: readonly PageFacts[];
  definitions: Definitions;
  report: DriftReport;
}

export function checkDrift({ arch, facts, definitions, report }: DriftInput): void {
  const documentation = gatherDocumentation(facts);
  const evidence = {
    documentation,
    definitions,
    layout: new TableLayout(documentation, definitions, arch),
    memberLists: memberListsOf(documentation, definitions),
  };
  for (const rule of rules) rule(evidence, report);
}
