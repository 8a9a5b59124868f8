import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/diagnostics/input-error.js";
import { readLoneFile } from "../../../src/source/lone-file.js";
import { unwrap } from "../../../src/source/unwrap/index.js";
import { restoreIndentation } from "../../../src/source/unwrap/lost-indentation.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { views } from "./views.js";

const linesOf = (...pieces: string[]) =>
  fc.array(
    fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((line) => line.join("").trimEnd()),
    { maxLength: 40, size: "max" },
  );

test("every view of a document unwraps to that document", () => {
  const body = linesOf("word", "  ", "\t", "7 up", "a | b", ":x:", "* - ", "<b>", "(1) ");
  fc.assert(
    fc.property(body, fc.constantFrom(...Object.values(views)), (lines, view) => {
      const source = ["Title", "=====", "", ".. note:: a", ...lines, "The end."];
      expect(unwrap(view(source).join("\n"), "a.txt", () => {})).toBe(`${source.join("\n")}\n`);
    }),
    fuzzOptions,
  );
});

test("any text is read, or refused with a message", () => {
  const lines = linesOf(
    "1",
    "2",
    "3",
    "4",
    " ",
    "|",
    "```",
    "abcdef12",
    ")",
    "<book>",
    ".. a::",
    "\0",
  );
  fc.assert(
    fc.property(lines, (all) => {
      try {
        expect(readLoneFile(Buffer.from(all.join("\n")), "a.txt", () => {}).text).not.toBe("");
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    fuzzOptions,
  );
});

test("restoring indentation changes nothing but spaces", () => {
  const lines = linesOf(
    ".. flat-table::",
    ".. note::",
    "* - ",
    "- ",
    "word",
    "::",
    "===",
    "A_B",
    " ",
  );
  const squeezed = (all: string[]) => all.map((line) => line.replaceAll(" ", ""));
  fc.assert(
    fc.property(lines, (all) => {
      expect(squeezed(restoreIndentation(all))).toEqual(squeezed(all));
    }),
    fuzzOptions,
  );
});
