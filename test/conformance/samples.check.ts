import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import type { Model } from "../../src/model/model.js";
import { readLoneFile } from "../../src/source/lone-file.js";
import { openRelease } from "../../src/source/release.js";
import { filesBelow } from "../../src/source/source.js";
import { kerndoc } from "../support/cli.js";
import { kernel, shared } from "../support/corpus.js";

const sample = (name: string) => shared(`samples/${name}`);

function model(...args: string[]) {
  const { status, stdout, stderr } = kerndoc(["model", ...args]);
  expect(status, stderr).toBe(0);
  return { ...(JSON.parse(stdout) as Model), stderr };
}

const sizes = ["index", "pad", "code", "min_width", "max_width", "min_height", "max_height"];
const readable = [
  ["xml-blame-view.txt", ["reserved[9]"], false],
  ["xml-in-two-table-columns.txt", ["reserved[9]"], false],
  ["xml-numbered-lines.txt", ["which", "reserved[8]"], false],
  ["xml-numbered-on-one-line.txt", ["which", "reserved[8]"], false],
  ["xml-in-table-cells.txt", ["which", "reserved[8]"], false],
  ["rst-numbered-lines.txt", ["which", "stream", "reserved[7]"], false],
  ["rst-numbered-indent-lost.txt", ["which", "reserved[8]"], true],
  ["rst-in-table-cells-indent-lost.txt", ["which", "reserved[8]"], true],
  ["rst-on-one-line.txt", ["which", "stream", "reserved[7]"], true],
] as const;
const books = ["book-in-table-cells.txt", "book-after-page-header.txt"];
const refused = [
  ["xml-with-lines-missing.txt", "lines are missing"],
  ["rst-two-versions-side-by-side.txt", "two versions side by side"],
  ["rendered-page-text.txt", "rendered page"],
] as const;
const patch = "read-only-subdev.patch";

test("every sample is held by a check", () => {
  const held = [...[...readable, ...refused].map(([name]) => name), ...books, patch];
  expect(readdirSync(sample("")).sort()).toEqual(held.sort());
});

test.each(readable)("%s gives its fields", (name, tail, lostIndentation) => {
  const { records, stderr } = model(sample(name));
  const record = records.find((each) => each.name === "v4l2_subdev_frame_size_enum");
  const fields = record?.fields.map(
    (field) => field.name + field.dimensions.map((length) => `[${length}]`).join(""),
  );
  expect(fields).toEqual([...sizes, ...tail]);
  expect(stderr).toContain("[unwrapped]");
  expect(stderr.includes("[indentation-lost]")).toBe(lostIndentation);
});

test.each(books)("%s is a book, with a warning for each C file", async (name) => {
  const text = (await openRelease(sample(name))).source.text(name) ?? "";
  expect(text).toMatch(/^<\?xml .*<title>Linux Device Drivers<\/title>.*<\/book>\n$/s);
  const files = [...text.matchAll(/^![EIFPD](\S+)/gm)].map(([, file]) => file ?? "");
  expect(files.length).toBeGreaterThan(50);
  const warnings = model(sample(name))
    .stderr.match(/warning: .*/g)
    ?.join("\n");
  expect(files.filter((file) => !warnings?.includes(file))).toEqual([]);
});

test.each(refused)("%s is refused with its cause", (name, cause) => {
  const { status, stdout, stderr } = kerndoc(["model", sample(name)]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(cause);
});

test("the patch changes 8 pages of 5.4, and 6 ioctl pages gain EPERM", async () => {
  const tree = kernel("docs-5.4");
  expect((await openRelease(tree, {}, sample(patch))).patchedFiles).toHaveLength(8);
  const forbidding = (...args: string[]) =>
    model(tree, ...args)
      .ioctls.filter(({ errors }) => errors.some(({ code }) => code === "EPERM"))
      .map(({ name }) => name);
  const before = forbidding();
  const gained = forbidding("--patch", sample(patch)).filter((name) => !before.includes(name));
  const setters = ["CROP", "FMT", "SELECTION", "FRAME_INTERVAL", "DV_TIMINGS", "STD"];
  expect(gained).toEqual(expect.arrayContaining(setters.map((name) => `VIDIOC_SUBDEV_S_${name}`)));
});

test.each(["docs-2.6.39", "docs-4.4", "docs-4.9", "linux-6.12"])(
  "no file of %s is mistaken for a copy when given alone",
  async (name) => {
    const { source } = await openRelease(kernel(name));
    const files = ["Documentation", "include/uapi"]
      .flatMap((folder) => filesBelow(source, folder))
      .filter((file) => /\.(?:rst|xml|tmpl|h)$/.test(file));
    const mistaken: string[] = [];
    for (const file of files) {
      readLoneFile(source.bytes(file) ?? Buffer.of(), file, () => mistaken.push(file));
    }
    expect(files.length).toBeGreaterThan(100);
    expect(mistaken).toEqual([]);
  },
);
