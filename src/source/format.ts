export type DocumentFormat = "rst" | "docbook" | "markdown" | "c";

/** What a file given alone turns out to be. */
type FileFormat = DocumentFormat | "model" | "patch" | "html";

const byExtension = new Map<string, FileFormat>([
  ["rst", "rst"],
  ["rest", "rst"],
  ["xml", "docbook"],
  ["tmpl", "docbook"],
  ["dbk", "docbook"],
  ["docbook", "docbook"],
  ["md", "markdown"],
  ["markdown", "markdown"],
  ["c", "c"],
  ["h", "c"],
  ["json", "model"],
  ["patch", "patch"],
  ["diff", "patch"],
  ["mbox", "patch"],
  ["mbx", "patch"],
  ["eml", "patch"],
  ["html", "html"],
  ["htm", "html"],
]);

export function formatByName(name: string): FileFormat | undefined {
  return byExtension.get(/\.(\w+?)(?:\.[gx]z)?$/.exec(name.toLowerCase())?.[1] ?? "");
}

export function isCFile(path: string): boolean {
  return /\.[ch]$/.test(path);
}

/** Formats that show in how a file begins. */
const openings: readonly (readonly [FileFormat, RegExp])[] = [
  ["model", /^\{\s*["}]/],
  ["html", /^(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)\b/i],
  ["docbook", /^<(?:\?xml|!DOCTYPE|!ENTITY|(?:book|chapter|refentry|programlisting)\b)/],
  ["patch", /^(?:From [0-9a-f]{40} |From \S+ \w{3} \w{3} |diff -|Index: |--- \S.*\n\+\+\+ )/],
  ["patch", /^(?:[\w-]+:.*\n(?:[ \t].*\n)*)*Subject: *(?:Re: *)?\[[^\]\n]*(?:PATCH|RFC)/],
  ["c", /^\/[*/]/],
];

/**
 * Lines that are typical of a format. Documents quote C and each other, but indented or fenced,
 * so most marks count only in the first column.
 */
const marks: readonly (readonly [FileFormat, RegExp])[] = [
  ["rst", /^\.\. (?:[\w:-]+::|_.+:|\|.+\| |SPDX-|-\*-)/],
  ["rst", /:[a-z]+:`/],
  ["rst", /^(?:={3,}|-{3,}|\*{3,}|~{3,}|\^{3,})$/],
  ["rst", /[a-z ]::$/],
  ["docbook", /^\s*<\/?(?:book|article|chapter|appendix|section|(?:ref)?sect\d|ref[a-z]+)[ >]/],
  ["docbook", /^\s*<\/?(?:para|title|table|tgroup|row|entry|listitem|programlisting)[ >]/],
  ["markdown", /^#{1,6} (?!include|define|if|endif|else|undef)\S/],
  ["markdown", /^```/],
  ["markdown", /\w\]\([\w#./]/],
  ["c", /^# *(?:include *[<"]|(?:define|ifn?def)\s+\w|endif\b|pragma )/],
  ["c", /^(?:typedef )?(?:struct|union|enum)(?: \w+)? *\{/],
  ["c", /^(?:\}.{0,80};|\/\*\*?|typedef .*;)$/],
];

/** A copy from a web view may have lost the names of the files, but not this. */
const HUNK_HEADER = /^@@ -\d+(?:,\d+)? \+\d+(?:,\d+)? @@/m;

/** Undefined for text with no mark of any format, such as that of a rendered page. */
export function formatByContent(text: string): FileFormat | undefined {
  const opening = text.trimStart().slice(0, 1000);
  const opened = openings.find(([, pattern]) => pattern.test(opening));
  if (opened) return opened[0];
  if (HUNK_HEADER.test(text) && !/^\.\. /m.test(text)) return "patch";

  const scores = new Map<FileFormat, number>();
  let fenced = false;
  for (const wholeLine of text.split("\n", 5000)) {
    const line = wholeLine.slice(0, 200).trimEnd();
    if (line.startsWith("```")) fenced = !fenced;
    else if (fenced) continue;
    const format = marks.find(([, pattern]) => pattern.test(line))?.[0];
    if (format) scores.set(format, (scores.get(format) ?? 0) + 1);
  }
  return [...scores].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The name decides, unless it says nothing or the file opens as XML, a web page or a patch. */
export function formatOf(name: string, text: string): FileFormat | undefined {
  const opensAsMarkup = /^\s*<(?:\?xml|!doctype|(?:book|chapter|refentry)\b)/i.test(text);
  if (/^(?:From [0-9a-f]{40} |diff --git )/.test(text)) return "patch";
  return (opensAsMarkup ? undefined : formatByName(name)) ?? formatByContent(text);
}
