// The entries that no header defines: system calls, netlink families and the attributes of
// Documentation/ABI. The code calls them interfaces. Their `header` is always null, `defined` is
// their place in a file of another sort, and no two of one kind share a name.
import type { Place } from "../../diagnostics/place.js";
import type { Entry, IntegerValue } from "../entry.js";

/** Its name is that of its macro, without `__NR_`. */
export interface Syscall extends Entry {
  number: number | null;
  /** Absent where the tree does not show them, or has several versions. */
  parameters?: SyscallParameter[];
  /** Set if its number is reserved, and a call gives `ENOSYS`. */
  unimplemented?: true;
}

export interface SyscallParameter {
  name: string | null;
  /** As written, without `__user`. */
  type: string;
}

/** Its name is its `What:`. */
export interface Attribute extends Entry {
  stability: "stable" | "testing" | "obsolete" | "removed";
}

export interface NetlinkFamily extends Entry {
  /** `genetlink`, `genetlink-c`, `genetlink-legacy` or `netlink-raw`. */
  protocol: string;
  /** Of a raw family, as `socket` takes it. */
  protocolNumber?: number;
  /** What its messages carry in their generic header, where the specification says. */
  version?: number;
  /** The header that should agree with it, as one would `#include` that. */
  uapiHeader: string;
  attributeSets: NetlinkGroup[];
  operations: NetlinkMember[];
  /** Flags too, whose values are masks. */
  enums: NetlinkGroup[];
  /** Fixed headers, and the structs that attributes hold. */
  structs: NetlinkGroup[];
  /** Their members are formats, named by the value of the selector. */
  subMessages: NetlinkGroup[];
  multicastGroups: NetlinkMember[];
}

export interface NetlinkGroup {
  name: string;
  /** For an attribute set that only narrows another. */
  subsetOf?: string;
  members: NetlinkMember[];
}

/** An attribute, operation, enumerator, field, format or multicast group. */
export interface NetlinkMember {
  name: string;
  description: string;
  defined: Place;
  /** Its number, or for a field its offset. Null if it has none, or that is not known. */
  value: IntegerValue | null;
  /** The C name that a header would give that number. */
  symbol?: string;
  /** `u32`, `nest`, or for an array with its element: `indexed-array of u32`. */
  type?: string;
  /** In bytes, where the type fixes it. */
  size?: number;
  bigEndian?: true;
  /** Set for an attribute that may be repeated. */
  multiple?: true;
  /** The attribute set or sub-message that it holds. */
  nested?: string;
  /** The struct that it holds, or its fixed header. */
  struct?: string;
  /** The attribute whose value chooses the format of a sub-message. */
  selector?: string;
  /** For a `nest-type-value`: how many nests, whose types are values, are around its attributes. */
  levels?: number;
  /** Set if it holds a bit for each enumerator, and not the value of one. */
  asFlags?: true;
  /** Set for an attribute of a subset whose format is not the one that it has in the whole set. */
  restated?: true;
  /** The operation whose reply a notification has the format of. */
  notify?: string;
  /** The multicast group that a notification is sent to. */
  group?: string;
  /** What the kernel demands of it, such as `max`, `enum` or `admin-perm`. */
  checks?: Record<string, string>;
  /** The number of an operation's reply, where that is not its own. */
  reply?: number;
  /** The numbers of a dump's request and reply, where those are not the operation's. */
  dumpValue?: number;
  dumpReply?: number;
  /** The attributes of each of an operation's messages: `do request`, `dump reply`, `event`. */
  messages?: Record<string, string[]>;
}
