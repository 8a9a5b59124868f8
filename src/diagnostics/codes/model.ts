import type { CodeTable } from "./table.js";

export const modelCodes = {
  "unread-struct-table": [
    "warning",
    "A table is titled as a struct, but no member can be read from it.",
  ],
  "unread-member-row": [
    "warning",
    "A row of a struct's table cannot be read as a type and a name.",
  ],
  "too-many-ioctls": ["error", "One section documents more ioctls than the limit allows."],
  "drift-missing-member": ["warning", "A struct's table lacks a member that the header has."],
  "drift-extra-member": ["warning", "A struct's table has a member that the header lacks."],
  "drift-member-order": ["warning", "A struct's table and its header order members differently."],
  "drift-member-type": ["warning", "A struct's table and its header differ in a member's type."],
  "drift-member-dimension": ["warning", "A table and a header differ in a member's dimensions."],
  "drift-value": ["warning", "A table and a header give a constant different values."],
  "drift-unknown-name": ["warning", "No exported header defines a name that is documented."],
  "drift-argument": ["warning", "An ioctl's page and its header differ in its argument."],
  "drift-netlink": ["warning", "A netlink specification and its header disagree on a number."],
} as const satisfies CodeTable;
