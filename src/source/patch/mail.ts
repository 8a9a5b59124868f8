import { stripVTControlCharacters } from "node:util";
import type { Report } from "../../tree/diagnostic.js";
import { decodeText, plainSpaces } from "../decode.js";
import { type FileDiff, parseDiffs } from "./diff.js";

interface Message {
  readonly text: string;
  /** Where it begins in the mailbox. */
  readonly line: number;
  readonly subject: string;
  /** The 2 and the 5 of `[PATCH 2/5]`. */
  readonly part: number | undefined;
  readonly parts: number | undefined;
}

const separator = /^(?=From \S+ +[A-Z][a-z]{2} [A-Z][a-z]{2} +\d)/m;
const mailHeader = /^(?:From \S|[A-Z][\w-]*:)/i;
const encoded = /^Content-(?:Transfer-Encoding: *(?:quoted|base64)|Type:.*(?:multipart|flowed))/im;

/** The diffs of each commit, in order, from a plain diff, a mail or a mailbox. */
export async function readSeries(
  text: string,
  file: string,
  report: Report,
): Promise<FileDiff[][]> {
  const series: FileDiff[][] = [];
  for (const message of inSeriesOrder(splitMailbox(text))) {
    const at = { file, line: message.line };
    const decoded = await decodeMail(message.text);
    const body = asWritten(decoded ?? message.text);
    if (message.part === 0 || /^(?:re|aw):/i.test(message.subject)) {
      if (/^@@ -\d/m.test(body)) {
        report("patch-message-skipped", at, `left out the diff in "${message.subject}"`);
      }
      continue;
    }
    // The lines of a decoded body are nowhere in the file, so its message stands for them.
    const placeOf = (index: number) => (decoded ? at : { file, line: at.line + index });
    series.push(parseDiffs(body.replace(/\n$/, "").split("\n"), placeOf));
  }
  return series;
}

/**
 * Undoes a terminal's colours and a browser's no-break spaces, if they are in the diff's own
 * syntax. Otherwise they are part of what it adds.
 */
function asWritten(text: string): string {
  const plain = text.includes("m@@ -") ? stripVTControlCharacters(text) : text;
  return /^(?:@@)?\u00a0/m.test(plain) ? plainSpaces(plain) : plain;
}

function splitMailbox(mailbox: string): Message[] {
  let next = 1;
  return mailbox.split(separator).map((text) => {
    const line = next;
    next += text.split("\n").length - 1;
    const subject = /^Subject: *(.{0,300})/im.exec(headersOf(text))?.[1] ?? "";
    const [, part, parts] = /^\[[^\]]*?(\d+)\/(\d+)[^\]]*\]/.exec(subject) ?? [];
    const number = (digits?: string) => (digits === undefined ? undefined : Number(digits));
    return { text, line, subject, part: number(part), parts: number(parts) };
  });
}

function headersOf(text: string): string {
  if (!mailHeader.test(text)) return "";
  const end = text.indexOf("\n\n");
  return text.slice(0, end < 0 ? undefined : end).replace(/\n[ \t]+/g, " ");
}

/** A list archive holds the mails of a series in the order they arrived. */
function inSeriesOrder(messages: Message[]): Message[] {
  const numbered = messages.filter(({ part }) => part !== undefined);
  const isOneSeries =
    new Set(numbered.map(({ parts }) => parts)).size === 1 &&
    new Set(numbered.map(({ part }) => part)).size === numbered.length;
  if (!isOneSeries) return messages;
  numbered.sort((a, b) => (b.part ?? 0) - (a.part ?? 0));
  return messages.map((message) =>
    message.part === undefined ? message : (numbered.pop() ?? message),
  );
}

/** The text of a MIME mail and its attachments; undefined if it can be read as it stands. */
async function decodeMail(text: string): Promise<string | undefined> {
  if (!encoded.test(headersOf(text))) return undefined;
  const { default: PostalMime } = await import("postal-mime");
  const mail = await PostalMime.parse(text.replace(/^From .*\n/, ""));
  const parts = [mail.text ?? "", ...mail.attachments.map(({ content }) => content)];
  return parts
    .map((part) => decodeText(typeof part === "string" ? Buffer.from(part) : new Uint8Array(part)))
    .join("\n");
}
