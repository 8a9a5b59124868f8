// What the name of a constant suggests. The header must still bear it out.

/** Each pattern matches one whole word of a name, between underscores. */
const vocabulary = {
  sentinelEnding: /^(MAX(IMUM|NR|ID|TYPE)?|LAST(P1)?|NUM|NR|COUNT|CNT|END|TOP|SENTINEL)$/,
  count: /^(MAX|LAST|NR|COUNT|NUM[A-Z]*)$/,
  /** In the middle of a name, the others are as often a limit: `INOTIFY_MAX_QUEUED_EVENTS`. */
  number: /^(NR|NUM[A-Z]*)$/,
  countEnding: /^(SIZE|TOTAL|TYPES|VARS)$/,
  version: /^((SUB)?VERSION|VER|PATCHLEVEL|SUBLEVEL|REVISION|SW(MAJOR|MINOR))$/,
  /** By themselves these may be a device's numbers. */
  versionPart: /^(MAJOR|MINOR|PATCH|PROTOCOL)$/,
  minorPart: /^((SW)?MINOR|PATCH(LEVEL)?|SUB(VERSION|LEVEL)|REVISION)$/,
  versionQualifier: /^(MAJOR|MINOR|PATCH|PROTOCOL|EXTRA|MIN|MAX|CODE|LATEST|CURRENT|STR(ING)?)$/,
  interface: /^(API|ABI)$/,
  bits: /^(MASK|ALLFLAGS|FLAGS|BITS|FEATURES)$/,
  known: /^(ALL|VALID|SUPP(ORTED)?)$/,
  unknown: /^(UNKNOWN|RESERVED|INVALID|MBZ)$/,
  limit: /^(SIZE(OF)?|SZ|LENGTH|[A-Z]*LEN|MAX[A-Z]*|MIN|LIMIT|DEF(AULT)?|NUM|NR|LAST|COUNT|TOTAL)$/,
  /** `V4L2_CID_GAIN_MAX` and `FOO_GET_VERSION` ask for a limit or a version, and are neither. */
  request: /^([GS]ET|CID|[GS]ETPARAM)$/,
};

/** A count may have these in its name, though what it counts does not. */
const countedNoun = /^(AFTER|ID|CODE|TYPE|MSG|CMD|ATTR)$/;

type Hint = keyof typeof vocabulary;

export class Name {
  readonly words: readonly string[];
  /** Two underscores mark what programs are not meant to use. */
  readonly isPrivate: boolean;

  constructor(readonly text: string) {
    this.words = text.toUpperCase().split("_").filter(Boolean);
    this.isPrivate = text.includes("__");
  }

  has(...hints: Hint[]): boolean {
    return this.words.some((word) => hints.some((hint) => vocabulary[hint].test(word)));
  }

  startsWith(hint: Hint): boolean {
    return vocabulary[hint].test(this.words[0] ?? "");
  }

  endsWith(hint: Hint): boolean {
    return vocabulary[hint].test(this.words.at(-1) ?? "");
  }

  get suggestsSentinel(): boolean {
    return this.endsWith("sentinelEnding") || this.has("count");
  }

  /** `CAP_VERSION_3` and `VERSION_SHIFT` are not the current version: one names it, one locates it. */
  get suggestsVersion(): boolean {
    const last = this.words.findLast((word) => !vocabulary.versionQualifier.test(word)) ?? "";
    if (this.words.some((word) => /^\d/.test(word))) return false;
    return (
      vocabulary.version.test(last) || (vocabulary.interface.test(last) && this.has("versionPart"))
    );
  }

  /** Whether `other` begins with the words before its own last: `XFRM_MODE` for `XFRM_MODE_MAX`. */
  isStemOf(other: string): boolean {
    return this.words.length > 1 && begins(other, this.words.slice(0, -1));
  }

  /** Whether it is named as a count of `other` would be: `SEV_NR_MAX` for `SEV_INIT`. */
  mayCount(other: string): boolean {
    const count = this.words.findIndex((word) => vocabulary.count.test(word));
    const stem = this.words.slice(0, count);
    while (stem.length > 1 && countedNoun.test(stem.at(-1) ?? "")) stem.pop();
    return begins(other, stem);
  }

  /** Whether `other` begins with the same word, as the names of one subsystem do. */
  isRelatedTo(other: string): boolean {
    return new Name(other).words[0] === this.words[0];
  }
}

function begins(name: string, stem: readonly string[]): boolean {
  const { words } = new Name(name);
  return stem.every((word, index) => words[index] === word);
}
