import type { CodeTable } from "./table.js";

export const modelCodes = {
  "unread-struct-table": ["warning", "A table is titled as a struct, and gives no members."],
  "unread-member-row": ["warning", "A row of a struct's table is not a type and a name."],
  "too-many-ioctls": ["error", "One topic names more ioctls than the limit allows."],
  "drift-missing-member": ["warning", "A struct's table leaves out a member of the header's."],
  "drift-extra-member": ["warning", "A struct's table has a member that the header lacks."],
  "drift-member-order": ["warning", "A struct's table and its header order members differently."],
  "drift-member-type": ["warning", "A struct's table and its header differ in a member's type."],
  "drift-member-dimension": ["warning", "A table and a header differ in a member's dimensions."],
  "drift-value": ["warning", "A table and a header give a constant different values."],
  "drift-unknown-name": ["warning", "No exported header defines a name that is documented."],
  "drift-argument": ["warning", "An ioctl's synopsis passes another type than its header."],
  "drift-netlink": ["warning", "A netlink specification and its header disagree on a number."],
} as const satisfies CodeTable;
