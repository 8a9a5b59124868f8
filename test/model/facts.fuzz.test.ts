import fc from "fast-check";
import { expect, test } from "vitest";
import { type Diagnostic, reportInto } from "../../src/diagnostics/diagnostic.js";
import { factsOf } from "../../src/model/facts.js";
import type { Field } from "../../src/model/model.js";
import { modelSchema } from "../../src/model/schema.js";
import { defaultArch } from "../../src/pipeline/arches.js";
import type { Block, Page, TableRow } from "../../src/tree/nodes.js";
import { text } from "../../src/tree/text.js";
import { assembleModel } from "../support/assemble.js";
import { fuzzOptions } from "../support/fuzz.js";

const cellText = fc.oneof(
  fc.constantFrom(
    ...["", "", "__u8", "__u64", "char *", "struct lamp", "enum mode", "union", "union {", "}"],
    ...["struct", "struct {", "(anonymous)", "a", "b[3]", "c[]", "*d", "e:3", "f:99", "g.h"],
    ...["i[99999999999][99999999999]", "int j", "LAMP_ON", "0x10", "(1 << 70)", "Some words."],
  ),
  fc.string(),
);
const cells = fc.array(fc.array(cellText, { maxLength: 5 }), { maxLength: 12 });

function pageOf(caption: string, rows: string[][]): Page {
  const rowOf = (row: string[]): TableRow => ({
    type: "tableRow",
    children: row.map((words) => ({
      type: "tableCell",
      children: [{ type: "paragraph", children: [text(words)] }],
    })),
  });
  const table: Block = {
    type: "table",
    children: [{ type: "caption", children: [text(caption)] }, ...rows.map(rowOf)],
  };
  const lists = { labels: [], symbols: [], indexEntries: [], metadata: {} };
  return { name: "page", file: "page.rst", tree: { type: "root", children: [table], ...lists } };
}

function modelOf(caption: string, rows: string[][]) {
  const diagnostics: Diagnostic[] = [];
  const facts = [factsOf(pageOf(caption, rows), reportInto(diagnostics))];
  const model = assembleModel({ label: "", arch: defaultArch, facts, headers: undefined });
  return { model, diagnostics };
}

const allOf = (fields: Field[]): Field[] => fields.flatMap((f) => [f, ...allOf(f.fields ?? [])]);

test("any table gives a model that can be saved and opened", () => {
  fc.assert(
    fc.property(fc.constantFrom("struct lamp", "enum mode", "Flags"), cells, (caption, rows) => {
      const { model } = modelOf(caption, rows);
      expect(modelSchema.parse(JSON.parse(JSON.stringify(model)))).toEqual(model);
    }),
    fuzzOptions,
  );
});

test("a struct's table gives a diagnostic, or a record whose members lie within it", () => {
  fc.assert(
    fc.property(cells, (rows) => {
      const { model, diagnostics } = modelOf("struct lamp", rows);
      const [record] = model.records;
      if (!record) expect(diagnostics.map(({ code }) => code)).toEqual(["unread-struct-table"]);
      for (const { offset, size, bitWidth } of allOf(record?.fields ?? [])) {
        if (offset === null || bitWidth !== undefined) continue;
        expect(offset + (size ?? Number.NaN)).toBeLessThanOrEqual(record?.size ?? Number.NaN);
      }
    }),
    fuzzOptions,
  );
});

test("unions that never close are cut off at the nesting limit", () => {
  const { model, diagnostics } = modelOf("struct lamp", Array(20_000).fill(["union {", "u"]));
  expect(model.records.filter(({ size }) => size !== null)).toEqual([]);
  expect(diagnostics).not.toEqual([]);
});
