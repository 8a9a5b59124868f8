// What `kerndoc show` has found. As JSON it is what the command prints; docs/show.md describes it.
import type { Place } from "../diagnostics/place.js";
import type { Lifetime } from "../history/history.js";
import type { Definition } from "../model/kinds.js";
import type { EntryName } from "../model/model.js";
import type { DeclarationKind } from "../read/comments/comment.js";
import type { IoctlParts } from "../text/ioctl-number.js";
import type { Block } from "../tree/nodes.js";

export interface Answer {
  readonly matches: readonly Match[];
  /** For a number that no ioctl has. */
  readonly unknown?: UnknownNumber;
}

export type Match = EntryMatch | CommentMatch;

interface Dated {
  readonly name: string;
  /** The newest release that has it. */
  readonly release: string;
  /** Absent if there is one release. */
  readonly lifetime?: Lifetime | undefined;
}

export type EntryMatch = Definition &
  Dated & {
    readonly arch: string;
    /** Sentences that say how it answers the question, where that is not by its name. */
    readonly notes: readonly string[];
    /** The path of the one member that was asked for. */
    readonly member?: string | undefined;
    /** By path, for the members that came later than the entry. */
    readonly members?: Readonly<Record<string, Lifetime>>;
    readonly usedBy?: readonly EntryName[];
    /** For an enumerator, the tag of its enum. */
    readonly enum?: string | undefined;
    /** The numbers or values that it had before, each with the last release that had it. */
    readonly earlier?: readonly { readonly value: number | string; readonly until: string }[];
    /** The releases after `release` that may or may not have it. */
    readonly unknownIn?: readonly string[];
    /** The record that an ioctl passes. */
    readonly argument?: EntryMatch | undefined;
    /** The other records, and the enums and constants, that the page of an ioctl describes. */
    readonly onItsPage?: readonly EntryMatch[] | undefined;
    /** Its description with its markup, where the source is at hand. It is left out of JSON. */
    readonly blocks?: readonly Block[] | undefined;
  };

/** A kernel-doc comment. Its lifetime is that of the comment, which may be younger than the code. */
export interface CommentMatch extends Dated {
  readonly kind: "comment";
  readonly declares: DeclarationKind;
  readonly at: Place;
  readonly code: string;
  readonly summary: string;
  readonly parts: readonly { readonly name: string; readonly description: string }[];
  readonly sections: readonly { readonly title: string; readonly text: string }[];
  /** It is left out of JSON. */
  readonly blocks: readonly Block[];
}

export interface UnknownNumber {
  readonly number: number;
  readonly arch: string;
  /** For each way in which architectures pack the number, what it means there. */
  readonly decoded: readonly (IoctlParts & { readonly on: string })[];
  readonly nearest: readonly NearIoctl[];
  /** What was not read, and may have it. */
  readonly unread: readonly string[];
}

export interface NearIoctl {
  readonly name: string;
  readonly header: string | null;
  readonly number: number;
  /** The parts of its number that are not those of the unknown one. */
  readonly differs: readonly ("serial" | "direction" | "size")[];
}

export function answerAsJson(query: string, answer: Answer): string {
  const withoutBlocks = (key: string, value: unknown): unknown =>
    key === "blocks" && Array.isArray(value) ? undefined : value;
  return JSON.stringify({ schema: 1, query, ...answer }, withoutBlocks, 2);
}
