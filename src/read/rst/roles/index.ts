import type { Role } from "../directive.js";
import { spanRole } from "../directives/flat-table.js";
import { indexRole } from "../directives/index-entries.js";
import { crossReferenceRoles } from "./cross-references.js";
import { externalRoles } from "./external.js";
import { styleRoles } from "./styles.js";

/** The roles of docutils and Sphinx, and those of `flat-table`. */
export const standardRoles: Readonly<Record<string, Role>> = {
  ...styleRoles,
  ...crossReferenceRoles,
  ...externalRoles,
  cspan: spanRole,
  index: indexRole,
  rspan: spanRole,
};
