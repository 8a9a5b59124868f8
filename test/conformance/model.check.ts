import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Field, Model, Storage } from "../../src/model/model.js";
import { kerndoc } from "../support/cli.js";
import { kernel } from "../support/corpus.js";

/** Each release's media book, and how many struct tables it has at least. */
const books = [
  ["docs-2.6.39", "Documentation/DocBook", 70],
  ["docs-4.4", "Documentation/DocBook/media", 90],
  ["docs-4.9", "Documentation/media/uapi", 95],
  ["docs-5.4", "Documentation/media/uapi", 105],
  ["linux-6.1", "Documentation/userspace-api/media", 120],
  ["linux-6.12", "Documentation/userspace-api/media", 140],
  ["docs-7.1", "Documentation/userspace-api/media", 140],
] as const;

/** A struct's name in a table's caption, or in a section's title that a table follows. */
const structTitles = [
  /<table\b[^>]*>\s*<title>struct\s+(?:<structname>)?(\w+)/g,
  /^\s*\.\. flat-table:: struct (\w+)/gm,
  /^struct (\w+)\n[-=~^]+\n(?:(?![-=~^]{4}).*\n)*?\s*\.\. flat-table::/gm,
];

/** The names of the struct tables, from the raw text and so without any reader of ours. */
function structTables(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(rst|xml)$/.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .flatMap((text) => structTitles.flatMap((title) => [...text.matchAll(title)]))
    .map(([, name = ""]) => name);
}

/** Their tables have types and names, and not one description. */
const undescribed = new Set([
  "ca_msg",
  "v4l2_ctrl_h264_scaling_matrix",
  "v4l2_fract",
  "v4l2_h264_weight_factors",
]);

const models = new Map<string, Model>();

function modelOf(release: string): Model {
  const model =
    models.get(release) ??
    JSON.parse(kerndoc(["model", kernel(release), "--only", "media", "--quiet"]).stdout);
  models.set(release, model);
  return model;
}

const allOf = (fields: Field[]): Field[] => fields.flatMap((f) => [f, ...allOf(f.fields ?? [])]);

describe.each(books)("%s", (release, folder, atLeast) => {
  test("98% of the struct tables become records, with the descriptions that they have", () => {
    const tables = structTables(join(kernel(release), folder));
    const described = modelOf(release)
      .records.filter(({ documented }) => documented)
      .filter(
        ({ name, fields }) =>
          undescribed.has(name) || allOf(fields).some((f) => f.description !== ""),
      )
      .map(({ name }) => name);
    const missed = tables.filter((name) => !described.includes(name));
    console.log(`${release}: ${tables.length - missed.length} of ${tables.length}; not ${missed}`);
    expect(tables.length).toBeGreaterThanOrEqual(atLeast);
    expect(missed.length / tables.length).toBeLessThanOrEqual(0.02);
  });

  test("every record that a field or an ioctl names is in the model", () => {
    const { records, ioctls } = modelOf(release);
    const listed = new Set(records.map(({ name, header }) => `${header} ${name}`));
    const named = (storage: Storage | null): string[] => {
      if (storage?.kind === "array") return named(storage.element);
      const entry = storage?.kind === "pointer" ? storage.to : storage;
      return entry?.kind === "record" ? [`${entry.header} ${entry.name}`] : [];
    };
    const wanted = [
      ...records.flatMap(({ fields }) => allOf(fields)).flatMap(({ storage }) => named(storage)),
      ...ioctls.flatMap(({ argumentStorage }) => named(argumentStorage)),
    ];
    expect(wanted.length).toBeGreaterThan(100);
    expect(wanted.filter((name) => !listed.has(name))).toEqual([]);
  });

  test("VIDIOC_QBUF passes a struct v4l2_buffer, of the size that the compiler gives", () => {
    const { records, ioctls } = modelOf(release);
    const ioctl = ioctls.find(({ name }) => name === "VIDIOC_QBUF");
    expect(ioctl?.argument).toBe("struct v4l2_buffer");
    expect(ioctl?.errors.map(({ code }) => code)).toContain("EINVAL");
    expect(records.find(({ name }) => name === "v4l2_buffer")?.size).toBe(88);
  });
});
