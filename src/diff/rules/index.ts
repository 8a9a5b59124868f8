import { alignmentChanged } from "./alignment-changed.js";
import { argumentChanged } from "./argument-changed.js";
import { breaksUsers } from "./breaks-users.js";
import { definitionAdded } from "./definition-added.js";
import { definitionMoved } from "./definition-moved.js";
import { definitionRemoved } from "./definition-removed.js";
import { descriptionChanged } from "./description-changed.js";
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
import { paddingUsed } from "./padding-used.js";
import { recordResized } from "./record-resized.js";
import { reservedChanged } from "./reserved-changed.js";
import { reservedUsed } from "./reserved-used.js";
import type { Rule } from "./rule.js";
import { sentinelMoved } from "./sentinel-moved.js";
import { signChanged } from "./sign-changed.js";
import { typedefChanged } from "./typedef-changed.js";
import { unionExtended } from "./union-extended.js";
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
  elementResized,
  flexibleTail,
  reservedUsed,
  paddingUsed,
  unionExtended,
  fieldAppended,
  fieldWrapped,
  reservedChanged,
  nestedChange,
  recordResized,
  alignmentChanged,
  keywordChanged,
  typedefChanged,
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
  enumeratorAdded,
  enumeratorRemoved,
  enumResized,
  definitionAdded,
  definitionRemoved,
  nameChanged,
  definitionMoved,
  headerAdded,
  headerRemoved,
  errorsChanged,
  descriptionChanged,
];
