import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAbiFile } from "../../../src/read/kernel/abi/parse.js";
import { kernelExtensions } from "../../../src/read/kernel/index.js";
import { createRstReader } from "../../../src/read/rst/index.js";
import { textOf } from "../../../src/tree/text.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readFile } from "../../support/read.js";

const reader = createRstReader([kernelExtensions]);
const PAGE = "Documentation/page.rst";
const MARKER = "marker";

/** The words of a page that holds `directive` and reads `content` from `file`. */
function shown(directive: string, file: string, content: string): string {
  const { pages } = readFile(reader, PAGE, { [PAGE]: directive, [file]: content });
  return pages.map((page) => textOf(page.tree)).join("");
}

/** Text made of a format's own pieces, and of characters that mean something in markup. */
function textFrom(...pieces: string[]): fc.Arbitrary<string> {
  const piece = fc.constantFrom(...pieces, "\n", "\n", "\t", " ", "word", ..."*`\\:|_-é");
  return fc.array(piece, { maxLength: 60, size: "max" }).map((parts) => parts.join(""));
}

const abiText = textFrom("\nWhat:", "\nDescription:", "\nUsers:", "\nDate:", "/sys/a", "\n====");

test("every What line of an ABI file names an entry", () => {
  fc.assert(
    fc.property(abiText, (text) => {
      const names = parseAbiFile(text, "file").entries.flatMap((entry) => entry.names);
      expect(names).toHaveLength(text.split("\nWhat:").length - 1);
    }),
    fuzzOptions,
  );
});

test("a listing is the whole header", () => {
  const pieces = ["\n#define ", "struct ", "enum ", "typedef ", "a@b.c", "/*", "*/", ...'{};,"'];
  const directive = ".. kernel-include:: a.h\n   :generate-cross-refs:";
  const withoutSpace = (text: string) => text.replace(/\s/g, "");
  fc.assert(
    fc.property(textFrom(...pieces), (header) => {
      expect(withoutSpace(shown(directive, "a.h", header))).toBe(withoutSpace(header));
    }),
    fuzzOptions,
  );
});

const formats = [
  {
    directive: ".. kernel-abi:: ABI/testing",
    file: "Documentation/ABI/testing/file",
    noise: abiText,
    around: (noise: string) => `${noise}\nWhat: /sys/last\nDescription: ${MARKER}`,
  },
  {
    directive: ".. kernel-feat:: features",
    file: "Documentation/features/a/b/arch-support.txt",
    noise: textFrom("\n# Feature name:", "\n# Kconfig:", "\n | toy: |", " ok |", " .. |"),
    around: (noise: string) => `${noise}\n | ${MARKER}: | ok |`,
  },
  {
    directive: ".. maintainers-include::",
    file: "MAINTAINERS",
    noise: textFrom("\nM:\t", "\nF:\t", "\n\nTITLE", "Documentation/a.rst", "\nDescriptions"),
    around: (noise: string) => `${noise}\n\nLAST\nS:\t${MARKER}`,
  },
  {
    directive: ".. netlink-family:: a.yaml",
    file: "Documentation/a.yaml",
    noise: fc.jsonValue().map((value) => JSON.stringify(value)),
    around: (noise: string) =>
      `name: a\noperations: {list: [{name: b, do: ${noise}}]}\nattribute-sets: ${noise}\n` +
      `definitions: [{entries: ${noise}}]\nsub-messages: [{name: ${MARKER}}]`,
  },
  {
    directive: ".. automodule:: a\n   :members:\n   :undoc-members:",
    file: "tools/a.py",
    noise: textFrom("\nclass A", "\n  def b", "\n#: ", "c = ", '"""', ..."()'#"),
    around: (noise: string) => `def ${MARKER}(): pass\n${noise}`,
  },
];

test.each(formats)("noise in $file does not hide what is well formed", (format) => {
  fc.assert(
    fc.property(format.noise, (noise) => {
      expect(shown(format.directive, format.file, format.around(noise))).toContain(MARKER);
    }),
    fuzzOptions,
  );
});

test.each(formats)("$file may be one very long line, or very many short ones", (format) => {
  for (const noise of ["a".repeat(200_000), `"${"a.@ (".repeat(40_000)}"`]) {
    expect(shown(format.directive, format.file, format.around(noise))).toContain(MARKER);
  }
  expect(() => shown(format.directive, format.file, "#: a\n".repeat(200_000))).not.toThrow();
});
