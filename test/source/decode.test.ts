import { expect, test } from "vitest";
import { checkEncoding, decodeFile, decodeText } from "../../src/source/decode.js";

const text = "Café “au” lait\n\n    costs 3 €\n";
const utf16 = (words: string) => Buffer.from(words, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE with a mark", utf16(`\ufeff${text}`)],
  ["UTF-16BE with a mark", utf16(`\ufeff${text}`).swap16()],
  ["UTF-16LE without one", utf16(text)],
  ["UTF-16BE without one", utf16(text).swap16()],
  ["Windows-1252", Buffer.from("Caf\xe9 \x93au\x94 lait\n\n    costs 3 \x80\n", "latin1")],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CRLF converted twice", Buffer.from(text.replaceAll("\n", "\r\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
])("%s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test("one Latin-1 byte does not spoil the UTF-8 around it", () => {
  const bytes = Buffer.concat([Buffer.from("Jörg, "), Buffer.from("René\n", "latin1")]);
  expect(decodeText(bytes)).toBe("Jörg, René\n");
});

test("a code page that nothing names gets a warning, and Latin-1 does not", () => {
  const doubted = (bytes: string) => {
    const lines: number[] = [];
    checkEncoding(Buffer.from(bytes, "latin1"), "a", (_, { line }) => lines.push(line));
    return lines;
  };
  expect(doubted("Title\n\xd1\xeb\xee\xe2\xee")).toEqual([2]);
  expect(doubted("\xa0\xa0\xa0cr\xe9\xe9")).toEqual([]);
});

test("an XML declaration names the encoding, unless the file has since become UTF-8", () => {
  const declaration = '<?xml version="1.0" encoding="ISO-8859-2"?>';
  expect(decodeText(Buffer.from(`${declaration}\xb3`, "latin1"))).toBe(`${declaration}ł`);
  expect(decodeText(Buffer.from(`${declaration}ł`))).toBe(`${declaration}ł`);
});

test("in a tree, no-break spaces are kept only where an author could have meant them", () => {
  const decode = (words: string, path: string) => decodeFile(Buffer.from(words), path);
  expect(decode("int\u00a0x;", "a.H")).toBe("int x;");
  expect(decode("term\n\u00a0 \u00a0 5\u00a0V", "a.rst")).toBe("term\n    5 V");
  expect(decode("term\n    5\u00a0V", "a.rst")).toBe("term\n    5\u00a0V");
});
