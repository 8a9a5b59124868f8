import { describe, expect, test } from "vitest";
import {
  type Diagnostic,
  formatDiagnostic,
  reportInto,
} from "../../../src/diagnostics/diagnostic.js";
import { InputError } from "../../../src/diagnostics/input-error.js";
import { readLoneFile } from "../../../src/source/lone-file.js";
import { goldenTests } from "../../support/golden.js";
import { views } from "./views.js";

function read(text: string, file = "copy.txt") {
  const diagnostics: Diagnostic[] = [];
  return { ...readLoneFile(Buffer.from(text), file, reportInto(diagnostics)), diagnostics };
}

const sources = {
  rst: `Widgets
=======

8 widgets fit in a crate.

.. tabularcolumns:: |p{2cm}|p{4cm}|

.. flat-table:: struct widget

    * - __u32
      - \`\`id\`\`
\t(never 0)
`,
  docbook: '<refentry id="a">\n  <title>A</title>\n\n\t<para>1 | 2\n12 more</para>\n</refentry>\n',
  c: "#define ALL (ONE |\n\tTWO)\n\nstruct widget {\n\tint id;\n};\n",
};

describe.each(Object.entries(sources))("%s", (format, source) => {
  test.each(Object.entries(views))("in %s, on a page", (_, view) => {
    const shown = view(source.trimEnd().split("\n")).join("\n");
    for (const page of [
      shown,
      `Sign in\n40 lines\n2 KiB\n${shown}\n2031 Example Hosting\nTerms\n`,
    ]) {
      expect(read(page)).toMatchObject({
        text: source,
        format,
        diagnostics: [{ code: "unwrapped" }],
      });
    }
  });

  test("is left alone when clean", () => {
    expect(read(source)).toEqual({ text: source, format, diagnostics: [] });
  });
});

goldenTests(new URL("golden", import.meta.url), (file, files) => {
  try {
    const { text, format, diagnostics } = read(files[file] ?? "", file);
    const result = text === files[file] ? "unchanged\n" : text;
    return [...diagnostics.map(formatDiagnostic), `--- ${format}`, result].join("\n");
  } catch (error) {
    if (error instanceof InputError) return `refused: ${error.message}\n`;
    throw error;
  }
});

test.each(["1 ", "|", "| ", "|\n", "1\n", " ", "\n", "0", "abcdef12 ", ".. note::\n\n", "-", ":a"])(
  "a long run of %j is read in linear time",
  (unit) => {
    const text = `.. flat-table::\n\n${unit.repeat(2 ** 18 / unit.length)}x\n`;
    expect(read(text, "a.rst").text).toContain("flat-table");
  },
);
