import type {
  ApiFunction,
  Attribute,
  Constant,
  Entry,
  Enum,
  Header,
  Ioctl,
  NetlinkFamily,
  Syscall,
  Typedef,
} from "../../model/model.js";
import type { Api, Definition, Pair } from "../api.js";
import type { Coded } from "../code.js";
import type { Change, Detail } from "../diff.js";
import type { MemberChange } from "../interfaces/netlink.js";
import type { LayoutChange } from "../layout/compare.js";
import type { Member } from "../layout/members.js";

export type Finding = Pick<
  Detail,
  "verdict" | "message" | "edits" | "subject" | "field" | "cause" | "renamedTo"
>;

/** Two versions of a field, and of the record around it. */
export interface FieldChange extends Pair<Member> {
  readonly layout: LayoutChange;
}

interface HeaderChange {
  readonly header: Header;
  readonly change: "added" | "removed";
  /** The changes of what it defines, or defined. */
  readonly contents: readonly Change[];
}

/** What a rule can be shown. */
export interface Subjects {
  added: Definition;
  removed: Definition;
  /** An entry of any kind that both releases have. */
  entry: Pair<Entry>;
  record: LayoutChange;
  field: FieldChange;
  ioctl: Pair<Ioctl>;
  enum: Pair<Enum>;
  /** A constant or an enumerator. */
  value: Pair<Constant>;
  typedef: Pair<Typedef>;
  /** The names of a removal, and of an addition that has its shape. */
  renamed: Pair<string>;
  /** A macro, a function, a variable or an ioctl with parameters. */
  code: Pair<Coded>;
  function: Pair<ApiFunction>;
  /** One name as two kinds of entry, which are not both values. */
  redeclared: Pair<Definition>;
  /** An old name, and the new one that a macro of that name stands for. */
  alias: Pair<string>;
  /** A system call, netlink family or attribute. */
  interfaceAdded: Definition;
  interfaceRemoved: Definition;
  syscall: Pair<Syscall>;
  attribute: Pair<Attribute>;
  family: Pair<NetlinkFamily>;
  /** A member of a netlink family that came, went or changed. */
  netlinkMember: MemberChange;
  header: HeaderChange;
  keptHeader: Pair<Header>;
  /** The changes that break because of the one being judged. */
  effects: readonly Change[];
}

export type Judges = {
  readonly [S in keyof Subjects]?: (
    subject: Subjects[S],
    apis: Pair<Api>,
  ) => Finding | Finding[] | undefined;
};

/** A rule has a method for each subject that it has something to say about. */
export interface Rule extends Judges {
  /** Users write it in their files of accepted changes, so it never changes. */
  readonly name: string;
  /** For the manual and for reports: what it finds, and the reason for its verdict. */
  readonly explanation: string;
  /** Rules that once reported some of its findings. What users accepted under those still counts. */
  readonly formerly?: readonly string[];
  /** Set if what it finds could not be compared, and so may be worse than its verdict. */
  readonly inconclusive?: true;
}
