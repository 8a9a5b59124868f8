/** What the subject of a mail says of the patch in it. */
export interface Subject {
  /** Without the tags in brackets. */
  readonly title: string;
  /** Whether a tag says `PATCH`. */
  readonly isPatch: boolean;
  readonly isReply: boolean;
  readonly isResend: boolean;
  /** The 3 of `[PATCH v3 2/5]`; 1 where none is given. */
  readonly version: number;
  /** Its 2 and its 5. Part 0 is the cover letter. */
  readonly part: number | undefined;
  readonly parts: number | undefined;
}

export function parseSubject(subject: string): Subject {
  const tags: string[] = [];
  let isReply = false;
  let rest = subject.trim();
  for (let prefix = prefixOf(rest); prefix !== ""; prefix = prefixOf(rest)) {
    if (prefix.startsWith("[")) tags.push(...prefix.split(/[\s,[\]]+/));
    else isReply ||= !/^f/i.test(prefix);
    rest = rest.slice(prefix.length).trimStart();
  }
  // Only a whole tag counts, since `6.0/6.1` and `v6.1` name the kernels that a patch is for.
  const numbersIn = (pattern: RegExp): number[] =>
    tags.flatMap((tag) => pattern.exec(tag)?.slice(1).map(Number) ?? []);
  const [part, parts] = numbersIn(/^(?:patch)?(\d{1,4})\/(\d{1,4})$/i).slice(-2);
  const [version = 1] = numbersIn(/^(?:patch|rfc)?-?v(\d{1,3})$/i);
  const isResend = tags.some((tag) => /^(?:resend|repost)$/i.test(tag));
  const isPatch = tags.some((tag) => /^patch/i.test(tag));
  return { isPatch, title: rest.replace(/\s+/g, " "), isReply, isResend, version, part, parts };
}

/** A leading `Re:` or `Fwd:`, or a pair of brackets with all that is nested in them; else "". */
function prefixOf(text: string): string {
  if (!text.startsWith("[")) return /^(?:re|aw|fwd?):/i.exec(text)?.[0] ?? "";
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[[\]]/g)) {
    depth += bracket === "[" ? 1 : -1;
    if (depth === 0) return text.slice(0, index + 1);
  }
  return "";
}
