// Splits a file into its messages: the mails of a mailbox, the commits of `git log -p`, or one diff.
import { stripVTControlCharacters } from "node:util";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import { decodeText, plainSpaces } from "../decode.js";
import { type Description, descriptionOf } from "./description.js";
import { parseDiffs } from "./diff.js";
import type { FileDiff } from "./file-diff.js";
import { parseSubject, type Subject } from "./subject.js";

export interface Message extends Subject {
  readonly at: Place;
  /** As it is written; "" for a bare diff. The next three are also "" where no header gives them. */
  readonly subject: string;
  readonly id: string;
  /** The id of the first mail of its thread. */
  readonly thread: string;
  readonly author: string;
  /** In milliseconds; NaN if it is not known, so that it is neither before nor after another. */
  readonly date: number;
  readonly description: Description;
  /** None for a reply or a cover letter. */
  readonly diffs: readonly FileDiff[];
  /** Whether it is a reply or a cover letter with a diff in it. */
  readonly skipsDiff: boolean;
}

const mailStart = /^(?=From[ \u00a0]\S+(?:[ \u00a0]+[A-Z][a-z]{2}){2}[ \u00a0]+\d)/m;
const commitStart = /^(?=commit [0-9a-f]{7,64}\b.*\n(?:Merge|Author): )/m;
const mailHeader = /^(?:From\s\S|[A-Z][\w-]*:)/i;
const encoded = /^Content-(?:Transfer-Encoding: *(?:quoted|base64)|Type:.*(?:multipart|flowed))/im;
const scissors = /^ ?-{2,} ?(?:>8|8<|>%|%<) ?-{2}/;
const diffStart = /^(?:--- |diff -|Index: )/;

export async function readMessages(text: string, file: string, report: Report): Promise<Message[]> {
  const plain = withoutColours(text);
  const isLog = plain.search(commitStart) === 0;
  const pieces = plain.split(isLog ? commitStart : mailStart);
  const messages: Message[] = [];
  let line = 1;
  for (const piece of pieces) {
    const message = await readMessage(piece, { file, line });
    if (message.skipsDiff) {
      report("patch-message-skipped", message.at, `left out the diff in "${message.subject}"`);
    }
    messages.push(message);
    line += piece.split("\n").length - 1;
  }
  return isLog && !isOldestFirst(pieces) ? messages.reverse() : messages;
}

async function readMessage(text: string, at: Place): Promise<Message> {
  const headers = headersOf(text);
  const decoded = encoded.test(headers) ? await decodeMail(text) : undefined;
  const lines = withPlainSyntax(decoded === undefined ? text : withoutColours(decoded))
    .replace(/\n$/, "")
    .split("\n");
  const ownSubject = await decodeWords(header(headers, "Subject"));
  const cut = scissorsIn(lines, parseSubject(ownSubject).isReply);
  const subject = cut > 0 ? subjectBelow(lines.slice(cut), ownSubject) : ownSubject;
  const tags = parseSubject(subject);
  const isDiscussion = tags.isReply || tags.part === 0;
  const start = subject === "" ? cut : cut + messageLength(lines.slice(cut));
  // The lines of a decoded body are nowhere in the file, so its message stands for them.
  const placeOf = (index: number): Place =>
    decoded ? at : { file: at.file, line: at.line + start + index };
  const idIn = (name: string): string => /<[^>]*>/.exec(header(headers, name))?.[0] ?? "";
  const from = header(headers, "From");
  const firstDiff = lines.findIndex((line, n) => n >= start && diffStart.test(line));
  const prose = lines.slice(cut, firstDiff < 0 ? undefined : firstDiff);
  return {
    ...tags,
    at,
    subject,
    id: idIn("Message-Id"),
    thread: idIn("References") || idIn("In-Reply-To") || idIn("Message-Id"),
    author: (/<([^>]*)>/.exec(from)?.[1] ?? from).toLowerCase(),
    date: Date.parse(header(headers, "Date")),
    description: descriptionOf(prose, subject, await decodeWords(from)),
    diffs: isDiscussion ? [] : parseDiffs(lines.slice(start), placeOf),
    skipsDiff: isDiscussion && lines.some((line) => /^@@ -\d/.test(line)),
  };
}

/** The index after `-- >8 --`, where `git am --scissors` begins to read; 0 if there is none. */
function scissorsIn(lines: readonly string[], isReply: boolean): number {
  const cut = lines.findIndex((line) => scissors.test(line));
  // Inside the diff of a patch, such a line is some file's text.
  const isInDiff = !isReply && lines.slice(0, Math.max(cut, 0)).some((one) => diffStart.test(one));
  return isInDiff ? 0 : cut + 1;
}

/** A patch under scissors brings its own subject. The tags of a reply's are another patch's. */
function subjectBelow(lines: readonly string[], own: string): string {
  const written = header(headersOf(lines.join("\n").trimStart()), "Subject");
  const { isReply, title } = parseSubject(own);
  return written || (isReply ? `[PATCH] in reply to ${title}` : own);
}

/** How many lines are the commit message, which may quote a hunk or a whole diff. */
function messageLength(lines: readonly string[]): number {
  const rule = lines.indexOf("---");
  const firstDiff = lines.findIndex((line) => diffStart.test(line));
  const notes = rule < 0 ? [] : lines.slice(rule);
  const diffstat = notes.findIndex((line) => /^ \d+ files? changed/.test(line));
  const nextDiff = notes.findIndex((line) => diffStart.test(line));
  return diffstat >= 0 && diffstat < nextDiff ? rule + nextDiff : Math.max(firstDiff, 0);
}

/** `git log` gives the newest commit first. With `--reverse`, each starts from the last one's blobs. */
function isOldestFirst(commits: readonly string[]): boolean {
  const [before, after] = [new Set<string>(), new Set<string>()];
  let evidence = 0;
  for (const commit of commits) {
    const blobs = [...commit.matchAll(/^index (\w+)\.\.(\w+)/gm)];
    for (const [, from = "", to = ""] of blobs) {
      if (/[^0]/.test(from) && after.has(from)) evidence++;
      if (/[^0]/.test(to) && before.has(to)) evidence--;
    }
    for (const [, from = "", to = ""] of blobs) {
      before.add(from);
      after.add(to);
    }
  }
  return evidence > 0;
}

/** No line of a diff begins with an escape. Further on in a line, one may be what the diff adds. */
function withoutColours(text: string): string {
  const isColoured = `\n${text}`.includes("\n\u001b[");
  return isColoured ? stripVTControlCharacters(text) : text;
}

/** No-break spaces in the diff's own syntax are a browser's. Otherwise they are what it adds. */
function withPlainSyntax(text: string): string {
  return /^(?:@@)?\u00a0/m.test(text) ? plainSpaces(text) : text;
}

function headersOf(text: string): string {
  const mail = text.trimStart();
  if (!mailHeader.test(mail)) return "";
  const end = mail.indexOf("\n\n");
  return plainSpaces(mail.slice(0, end < 0 ? undefined : end)).replace(/\n[ \t]+/g, " ");
}

function header(headers: string, name: string): string {
  return new RegExp(`^${name}: *(.{0,500})`, "im").exec(headers)?.[1]?.trim() ?? "";
}

/** A subject with any letter outside ASCII may be encoded whole, tags and all. */
async function decodeWords(text: string): Promise<string> {
  return text.includes("=?") ? (await import("postal-mime")).decodeWords(text) : text;
}

/** The text of a MIME mail and its attachments. */
async function decodeMail(text: string): Promise<string> {
  const { default: PostalMime } = await import("postal-mime");
  const mail = await PostalMime.parse(text.replace(/^From .*\n/, ""));
  const parts = [mail.text ?? "", ...mail.attachments.map(({ content }) => content)];
  return parts
    .map((part) => decodeText(typeof part === "string" ? Buffer.from(part) : new Uint8Array(part)))
    .join("\n");
}
