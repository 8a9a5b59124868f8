/** What the author of a patch says of it. A part that the patch lacks is "". */
export interface Description {
  readonly subject: string;
  readonly author: string;
  readonly text: string;
}

const logStart = /^commit [0-9a-f]{7,64}\b/;

/**
 * From the `lines` before the diffs of a mail or of a commit in `git log`. `subject` and `author`
 * are what the headers of a mail give.
 */
export function descriptionOf(
  lines: readonly string[],
  subject: string,
  author: string,
): Description {
  const rule = lines.findIndex((line) => line === "---" || line === "-- ");
  const whole = lines
    .slice(0, rule < 0 ? undefined : rule)
    .join("\n")
    .replace(/^\s*\n/, "")
    // Subversion and quilt draw this line above each diff.
    .replace(/(?:^|\n)={5,}$/, "");
  const [, first = "", rest = ""] = /^(.*?)(?:\n\n+|$)(.*)/s.exec(whole) ?? [];
  if (!logStart.test(first)) {
    const hasHeaders = /^Subject:/im.test(first);
    return { subject, author, text: (hasHeaders ? rest : whole).trimEnd() };
  }
  const [title = "", ...text] = rest.replace(/^ {4}/gm, "").split("\n\n");
  return {
    subject: title.replaceAll("\n", " ").trim(),
    author: /^Author: +(.*)/m.exec(first)?.[1] ?? "",
    text: text.join("\n\n").trimEnd(),
  };
}
