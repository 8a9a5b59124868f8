import { describe, expect, test } from "vitest";
import { archNamed } from "../../src/c/arch.js";
import { formatDiagnostic } from "../../src/diagnostics/diagnostic.js";
import { documentedNames } from "../../src/model/documented-entries.js";
import type { Entry, Field, Model } from "../../src/model/model.js";
import { assembleModel } from "../support/assemble.js";
import { goldenTests } from "../support/golden.js";
import { readCase } from "./read-case.js";

const quote = (description: string) => description && ` ${JSON.stringify(description)}`;

function showEntry(head: string, entry: Entry & { usedBy?: { name: string }[] }): string[] {
  const { header, documented, description, mentionedIn, usedBy = [] } = entry;
  return [
    `${head}${header ? ` <${header}>` : ""}${quote(description)}`,
    ...(documented
      ? [`  at ${documented.page}#${documented.anchor}, line ${documented.line}`]
      : []),
    ...mentionedIn.map((page) => `  mentioned in ${page}`),
    ...usedBy.map(({ name }) => `  used by ${name}`),
  ];
}

function showField(field: Field): string[] {
  const { offset, size, type, name, dimensions, bitWidth, bitOffset, description } = field;
  const brackets = field.flexible ? "[]" : dimensions.map((length) => `[${length}]`).join("");
  const bits = bitWidth === undefined ? "" : `:${bitWidth} from bit ${bitOffset}`;
  const line = `${offset}+${size} ${type} ${name}${brackets}${bits}${quote(description)}`;
  return [line, ...(field.fields ?? []).flatMap(showField)].map((text) => `  ${text}`);
}

function show({ records, ioctls, enums, constants, typedefs }: Model): string[] {
  return [
    ...records.flatMap((record) => [
      ...showEntry(`${record.kind} ${record.name}, size ${record.size}`, record),
      ...record.fields.flatMap(showField),
    ]),
    ...ioctls.flatMap((ioctl) => [
      ...showEntry(`ioctl ${ioctl.name} = ${ioctl.number}`, ioctl),
      `  passes ${ioctl.argument}, direction ${ioctl.direction}${quote(ioctl.summary)}`,
      ...(ioctl.statedArgument ? [`  stated ${JSON.stringify(ioctl.statedArgument)}`] : []),
      ...ioctl.errors.map(({ code, description }) => `  ${code}${quote(description)}`),
    ]),
    ...enums.flatMap((entry) => [
      ...showEntry(`enum ${entry.name}`, entry),
      ...entry.members.map(
        (m) =>
          `  ${m.name} = ${m.value}${quote(m.description)}${m.documented ? ` at #${m.documented.anchor}` : ""}`,
      ),
    ]),
    ...constants.flatMap((entry) => showEntry(`constant ${entry.name} = ${entry.value}`, entry)),
    ...typedefs.flatMap((entry) => showEntry(`typedef ${entry.type} ${entry.name}`, entry)),
  ];
}

describe("golden", () => {
  goldenTests(new URL("golden", import.meta.url), async (_, files) => {
    const { model, diagnostics } = await readCase(files);
    return [...show(model), ...diagnostics.map(formatDiagnostic), ""].join("\n");
  });
});

const rst = `
.. _lamp-flags:

.. flat-table:: Lamp Flags

    * - \`\`LAMP_FL_ON\`\`
      - 0x1
      - It's "on".

.. c:type:: lamp

.. flat-table:: struct lamp

    * - long
      - \`\`flags\`\`
      - See :ref:\`lamp-flags\`; up to 2\\ :sup:\`8\`
        of them.

        .. note:: Not :c:type:\`lamp\`.
    * - union {
      - \`\`u\`\`
    * - __u64
      - \`\`raw\`\`\\ [2]
      - Bytes.
    * - }
`;

const docBook = `<section id="lamps"><title>Lamps</title>
<table id="lamp-flags"><title>Lamp Flags</title><tgroup cols="3"><tbody>
<row><entry><constant>LAMP_FL_ON</constant>&nbsp;</entry><entry>0x1</entry>
<entry>It&#8217;s <quote>on</quote>.</entry></row>
</tbody></tgroup></table>
<table id="lamp"><title>struct <structname>lamp</structname></title><tgroup cols="4"><tbody>
<row><entry>long</entry><entry><structfield>flags</structfield></entry><entry/>
<entry><para>See <xref linkend="lamp-flags"/>; up to 2<superscript>8</superscript> of them.</para>
<note><para>Not <xref linkend="lamp"/>.</para></note></entry></row>
<row><entry>union</entry><entry><structfield>u</structfield></entry></row>
<row><entry/><entry>__u64</entry><entry><structfield>raw</structfield>[2]</entry>
<entry>Bytes.</entry></row>
</tbody></tgroup></table></section>`;

test("the same words give the same facts in both formats", async () => {
  const placeless = async (file: string, text: string) =>
    show((await readCase({ [file]: text })).model).filter((line) => !line.startsWith("  at "));
  const facts = await placeless("lamp.rst", rst);
  expect(facts).toContain('  0+8 long flags "See Lamp Flags; up to 2^8 of them.\\n\\nNot lamp."');
  expect(await placeless("lamp.xml", docBook)).toEqual(facts);
});

test("a table is laid out for the architecture asked for", async () => {
  const sizeOn = async (arch: string) =>
    (await readCase({ "lamp.rst": rst }, archNamed(arch))).model.records[0]?.size;
  expect([await sizeOn("x86_64"), await sizeOn("i386"), await sizeOn("arm")]).toEqual([24, 20, 24]);
});

test("the order in which pages were read leaves no trace", async () => {
  const { parts, model } = await readCase({ "a.rst": rst, "b.rst": rst.replace("Bytes", "Raw") });
  expect(assembleModel({ ...parts, facts: parts.facts.toReversed() })).toEqual(model);
});

test("facts survive being stored as JSON", async () => {
  const { parts, model } = await readCase({ "lamp.rst": rst });
  expect(assembleModel({ ...parts, facts: JSON.parse(JSON.stringify(parts.facts)) })).toEqual(
    model,
  );
});

test("the documented names are those to look for in headers", async () => {
  const { parts } = await readCase({ "lamp.rst": rst });
  expect(documentedNames(parts.facts)).toEqual(new Set(["lamp", "LAMP_FL_ON"]));
});

test("a long chain of records does not overflow the stack", async () => {
  const link = (i: number) =>
    `.. flat-table:: struct r${i}\n\n  * - struct r${i + 1}\n    - next\n\n`;
  const { model } = await readCase({
    "chain.rst": Array.from({ length: 2500 }, (_, i) => link(i)).join(""),
  });
  expect(model.records).toHaveLength(2500);
});

test("a topic with too many ioctls is refused by the limit's name", async () => {
  const synopsis = (_: unknown, i: number) => `\`\`int ioctl(int fd, LAMP_${i})\`\`\n\n`;
  const { model, diagnostics } = await readCase({
    "many.rst": Array.from({ length: 201 }, synopsis).join(""),
  });
  expect(model.ioctls).toEqual([]);
  expect(diagnostics.map(formatDiagnostic)).toEqual([
    expect.stringContaining("shared names limit"),
  ]);
});
