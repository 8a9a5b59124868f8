import type { ApiRecord, Ioctl } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import type { Detail } from "../diff.js";
import type { Member } from "../layout/members.js";
import type { Rule } from "../rules/rule.js";
import type { Compat } from "./compat.js";
import type { IoctlRange } from "./ranges.js";

/** Its verdict is always `review`. */
export type Advice = Pick<Detail, "message" | "field">;

/** A new struct or union, or an old one that gained members. */
export interface RecordAddition {
  readonly record: ApiRecord;
  /** Undefined if all of it is new. */
  readonly old: ApiRecord | undefined;
  /** At any depth, each before its children. */
  readonly members: readonly Member[];
  /** Those of `members` that are new. */
  readonly added: ReadonlySet<Member>;
}

export interface AdviceContext extends Pair<Api> {
  /** The new release, as each 64-bit kernel and its 32-bit programs see it. */
  readonly compat: readonly Compat[];
  /** The ranges that the new release assigns. */
  readonly ranges: readonly IoctlRange[];
}

/** It is shown only what is new, and each of its messages says how to mend what it found. */
export interface AdviceRule extends Pick<Rule, "name" | "explanation"> {
  record?(addition: RecordAddition, context: AdviceContext): Advice[];
  ioctl?(ioctl: Ioctl, context: AdviceContext): Advice[];
}
