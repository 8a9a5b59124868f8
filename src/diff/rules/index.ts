import { alignmentChanged } from "./alignment-changed.js";
import { argumentChanged } from "./argument-changed.js";
import { arrayReshaped } from "./array-reshaped.js";
import { attributeAdded } from "./attribute-added.js";
import { attributeRelisted } from "./attribute-relisted.js";
import { attributeRemoved } from "./attribute-removed.js";
import { becameKnown } from "./became-known.js";
import { becameUnknown } from "./became-unknown.js";
import { breaksUsers } from "./breaks-users.js";
import { codeChanged } from "./code-changed.js";
import { conditionalChanged } from "./conditional-changed.js";
import { constantRetyped } from "./constant-retyped.js";
import { declarationChanged } from "./declaration-changed.js";
import { definitionAdded } from "./definition-added.js";
import { definitionAliased } from "./definition-aliased.js";
import { definitionMoved } from "./definition-moved.js";
import { definitionRedeclared } from "./definition-redeclared.js";
import { definitionRemoved } from "./definition-removed.js";
import { definitionShadowed } from "./definition-shadowed.js";
import { descriptionChanged } from "./description-changed.js";
import { directiveChanged } from "./directive-changed.js";
import { elementResized } from "./element-resized.js";
import { enumResized } from "./enum-resized.js";
import { enumeratorAdded } from "./enumerator-added.js";
import { enumeratorRemoved } from "./enumerator-removed.js";
import { errorsChanged } from "./errors-changed.js";
import { fieldAppended } from "./field-appended.js";
import { fieldInserted } from "./field-inserted.js";
import { fieldMoved } from "./field-moved.js";
import { fieldRemoved } from "./field-removed.js";
import { fieldRenamed } from "./field-renamed.js";
import { fieldReordered } from "./field-reordered.js";
import { fieldResized } from "./field-resized.js";
import { fieldRetyped } from "./field-retyped.js";
import { fieldSplit } from "./field-split.js";
import { fieldWrapped } from "./field-wrapped.js";
import { flexibleTail } from "./flexible-tail.js";
import { headerAdded } from "./header-added.js";
import { headerBroken } from "./header-broken.js";
import { headerNarrowed } from "./header-narrowed.js";
import { headerRemoved } from "./header-removed.js";
import { ioctlExtended } from "./ioctl-extended.js";
import { ioctlRemoved } from "./ioctl-removed.js";
import { ioctlRenumbered } from "./ioctl-renumbered.js";
import { keywordChanged } from "./keyword-changed.js";
import { limitChanged } from "./limit-changed.js";
import { maskNarrowed } from "./mask-narrowed.js";
import { maskWidened } from "./mask-widened.js";
import { nameChanged } from "./name-changed.js";
import { nestedChange } from "./nested-change.js";
import { netlinkAdded } from "./netlink-added.js";
import { netlinkCheckChanged } from "./netlink-check-changed.js";
import { netlinkMessageChanged } from "./netlink-message-changed.js";
import { netlinkRemoved } from "./netlink-removed.js";
import { netlinkRenamed } from "./netlink-renamed.js";
import { netlinkRenumbered } from "./netlink-renumbered.js";
import { netlinkRetyped } from "./netlink-retyped.js";
import { paddingUsed } from "./padding-used.js";
import { parametersChanged } from "./parameters-changed.js";
import { parenthesesChanged } from "./parentheses-changed.js";
import { qualifierChanged } from "./qualifier-changed.js";
import { recordResized } from "./record-resized.js";
import { reservedChanged } from "./reserved-changed.js";
import { reservedUsed } from "./reserved-used.js";
import type { Rule } from "./rule.js";
import { sentinelMoved } from "./sentinel-moved.js";
import { signChanged } from "./sign-changed.js";
import { syscallAdded } from "./syscall-added.js";
import { syscallParametersChanged } from "./syscall-parameters-changed.js";
import { syscallRemoved } from "./syscall-removed.js";
import { syscallRenumbered } from "./syscall-renumbered.js";
import { targetChanged } from "./target-changed.js";
import { traitsChanged } from "./traits-changed.js";
import { typedefChanged } from "./typedef-changed.js";
import { typedefRealigned } from "./typedef-realigned.js";
import { unionExtended } from "./union-extended.js";
import { unionReordered } from "./union-reordered.js";
import { unknownChanged } from "./unknown-changed.js";
import { untaggedChanged } from "./untagged-changed.js";
import { valueChanged } from "./value-changed.js";
import { valueUnclear } from "./value-unclear.js";
import { versionChanged } from "./version-changed.js";

/** Every rule, in the order of the manual. */
export const rules: readonly Rule[] = [
  fieldMoved,
  fieldReordered,
  fieldInserted,
  fieldRemoved,
  fieldSplit,
  fieldRenamed,
  fieldResized,
  fieldRetyped,
  arrayReshaped,
  elementResized,
  flexibleTail,
  reservedUsed,
  paddingUsed,
  unionExtended,
  unionReordered,
  fieldAppended,
  fieldWrapped,
  reservedChanged,
  nestedChange,
  recordResized,
  alignmentChanged,
  keywordChanged,
  typedefChanged,
  typedefRealigned,
  targetChanged,
  qualifierChanged,
  breaksUsers,
  ioctlRenumbered,
  ioctlExtended,
  argumentChanged,
  ioctlRemoved,
  valueChanged,
  sentinelMoved,
  versionChanged,
  maskWidened,
  maskNarrowed,
  limitChanged,
  valueUnclear,
  signChanged,
  constantRetyped,
  enumeratorAdded,
  enumeratorRemoved,
  enumResized,
  codeChanged,
  parametersChanged,
  parenthesesChanged,
  becameUnknown,
  becameKnown,
  unknownChanged,
  definitionAdded,
  definitionRemoved,
  nameChanged,
  definitionMoved,
  definitionAliased,
  definitionRedeclared,
  definitionShadowed,
  headerAdded,
  headerRemoved,
  headerBroken,
  headerNarrowed,
  untaggedChanged,
  traitsChanged,
  directiveChanged,
  declarationChanged,
  conditionalChanged,
  syscallAdded,
  syscallRemoved,
  syscallRenumbered,
  syscallParametersChanged,
  attributeAdded,
  attributeRemoved,
  attributeRelisted,
  netlinkAdded,
  netlinkRemoved,
  netlinkRenumbered,
  netlinkRetyped,
  netlinkCheckChanged,
  netlinkMessageChanged,
  netlinkRenamed,
  errorsChanged,
  descriptionChanged,
];
