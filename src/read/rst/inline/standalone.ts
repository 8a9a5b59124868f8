// URLs and e-mail addresses in running text. The scan goes from colon to at-sign and looks both
// ways from there, so ordinary words cost nothing.
import type { Inline } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import type { Parser } from "../directive.js";
import { canEndAt, canStartAt } from "./boundaries.js";
import { applyEscapes, escapedText } from "./escapes.js";

/** The schemes that docutils links, but for those that run a script. */
const schemes = new Set(
  `about acap addbook afp afs aim callto castanet chttp cid crid dav dict dns eid fax feed file
  finger freenet ftp go gopher gsm-sms h323 h324 hdl hnews http https hydra iioploc ilu im imap
  info ior ipp irc iris.beep iseek jar jdbc ldap lifn lrq mailbox mailserver mailto md5 mid modem
  mtqp mupdate news nfs nntp opaquelocktoken phone pop pop3 pres printer prospero rdar res rtsp
  rvp rwhois rx sdp service shttp sip sips smb snews snmp soap.beep soap.beeps ssh t120 tag tcp
  tel telnet tftp tip tn3270 tv urn uuid vemmi videotex view-source wais whodp whois++ x-man-page
  xmlrpc.beep xmlrpc.beeps z39.50r z39.50s`.split(/\s+/),
);

const URL_CHARACTER = String.raw`[-\w.!~*'()[\];/:@&=+$,%\0]`;
const MAIL_CHARACTER = String.raw`[-\w!~*'{|}/#?^\x60&=+$%\0]`;

const colonOrAtSign = /[:@][^ \n]/g;
const urlRun = new RegExp(`${URL_CHARACTER}*`, "y");
const urlCharacter = new RegExp(URL_CHARACTER);
const mailCharacter = new RegExp(MAIL_CHARACTER);
const schemeCharacter = /[a-zA-Z0-9.+-]/;
const lastCharacter = /[\w~*/=+]/;

interface Found {
  start: number;
  end: number;
  /** What goes before the text to make a URL; undefined if it only looks like one. */
  prefix: string | undefined;
}

/** Adds text that holds no explicit markup to `nodes`. */
export function addPlainText(marked: string, nodes: Inline[], parser: Parser): void {
  let done = 0;
  let floor = 0;
  for (colonOrAtSign.lastIndex = 0; colonOrAtSign.test(marked); ) {
    const index = colonOrAtSign.lastIndex - 2;
    const found = linkAround(marked, index, floor);
    colonOrAtSign.lastIndex = found ? found.end : index + 1;
    if (!found) continue;
    floor = found.end;
    if (found.prefix === undefined) continue;
    if (found.start > done) nodes.push(escapedText(marked.slice(done, found.start), parser));
    const words = applyEscapes(marked.slice(found.start, found.end));
    nodes.push({ type: "link", url: found.prefix + words, children: [text(words)] });
    done = found.end;
  }
  if (done === marked.length) return;
  const rest = escapedText(done === 0 ? marked : marked.slice(done), parser);
  if (rest.value !== "") nodes.push(rest);
}

/** An address alone, as the destination of a link, means mail. */
export function withMailScheme(url: string): string {
  const sign = url.indexOf("@");
  const found = sign > 0 ? addressAround(url, sign, 0) : undefined;
  return found?.start === 0 && found.end === url.length ? `mailto:${url}` : url;
}

export function startsWithUrl(marked: string): boolean {
  const index = marked.search(/[:@]/);
  return index > 0 && linkAround(marked, index, 0)?.start === 0;
}

/** The URL that has its colon at `index`, or the address that has its at-sign there. */
function linkAround(marked: string, index: number, floor: number): Found | undefined {
  return (marked[index] === ":" ? urlAround : addressAround)(marked, index, floor);
}

function urlAround(marked: string, colon: number, floor: number): Found | undefined {
  let start = -1;
  for (let i = colon - 1; i >= floor && schemeCharacter.test(marked.charAt(i)); i--) {
    if (canStartAt(marked, i, floor) && /[a-zA-Z]/.test(marked.charAt(i))) start = i;
  }
  const end = start < 0 ? -1 : urlEnd(marked, colon + 1, "?#");
  if (end < 0) return undefined;
  return {
    start,
    end,
    prefix: schemes.has(marked.slice(start, colon).toLowerCase()) ? "" : undefined,
  };
}

/** Where the part of a URL at `start` ends, with the later parts that `separators` open; or -1. */
function urlEnd(marked: string, start: number, separators: string): number {
  urlRun.lastIndex = start;
  urlRun.test(marked);
  const limit = urlRun.lastIndex;
  const separator = limit < marked.length ? separators.indexOf(marked.charAt(limit)) : -1;
  if (separator >= 0 && limit > start && lastCharacter.test(marked.charAt(limit - 1))) {
    const end = urlEnd(marked, limit + 1, separators.slice(separator + 1));
    if (end >= 0) return end;
  }
  return withoutPunctuation(marked, start, limit);
}

/** The last place before `limit` where a URL can end. Punctuation after that ends the sentence. */
function withoutPunctuation(marked: string, start: number, limit: number): number {
  for (let end = limit; end > start; end--) {
    const last = marked[end] === ">" ? urlCharacter : lastCharacter;
    if (last.test(marked.charAt(end - 1)) && canEndAt(marked, end)) return end;
  }
  return -1;
}

function addressAround(marked: string, sign: number, floor: number): Found | undefined {
  const isMail = (index: number): boolean => mailCharacter.test(marked.charAt(index));
  if (!isMail(sign - 1) || marked[sign - 1] === "\0" || !isMail(sign + 1)) return undefined;
  let start = -1;
  for (let i = sign - 1; i >= floor && (isMail(i) || (marked[i] === "." && isMail(i - 1))); i--) {
    if (marked[i] !== "." && canStartAt(marked, i, floor)) start = i;
  }
  let limit = sign + 1;
  while (isMail(limit) || marked[limit] === ".") limit++;
  const end = start < 0 ? -1 : withoutPunctuation(marked, sign + 2, limit);
  return end < 0 ? undefined : { start, end, prefix: "mailto:" };
}
