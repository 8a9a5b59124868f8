import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Header, type HeaderData } from "tar";
import { expect, onTestFinished, test, vi } from "vitest";
import { limits } from "../../src/diagnostics/limits.js";
import { openRelease, reopenSource } from "../../src/source/release.js";
import { filesBelow } from "../../src/source/source.js";
import { scratch } from "../support/cli.js";

function tar(...entries: (HeaderData & { text?: string })[]) {
  const blocks = entries.flatMap(({ text = "", ...data }) => {
    const header = Buffer.alloc(512);
    new Header({ type: "File", size: text.length, mode: 0o644, ...data }).encode(header);
    return [header, Buffer.from(text.padEnd(Math.ceil(text.length / 512) * 512, "\0"))];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const open = (name: string, data: Uint8Array) => openRelease(join(scratch({ [name]: data }), name));
const page = { path: "./linux/Documentation/a.rst", text: "Words.\n" };
const xz = readFileSync(new URL("fixtures/small.tar.xz", import.meta.url));

test.each([
  ["small.tar", tar(page)],
  ["small.TGZ", gzipSync(tar(page))],
  ["small.tar.xz", xz],
])("%s is read without its top folder", async (name, data) => {
  const { label, recipe } = await open(name, data);
  const source = reopenSource(structuredClone(recipe));
  expect([label, ...filesBelow(source, "")]).toEqual(["small", "Documentation/a.rst"]);
  expect(source.text("Documentation/a.rst")).toBe(page.text);
});

test("the oldest format is read, and the attributes that macOS adds are not", async () => {
  const data = tar(page, { path: "./linux/Documentation/._a.rst", text: "\0\u0005" });
  const first = data.subarray(0, 512).fill(0, 257).fill(" ", 148, 156);
  first.write(
    `${first
      .reduce((sum, byte) => sum + byte)
      .toString(8)
      .padStart(6, "0")}\0`,
    148,
  );
  const { source } = await open("a.tar", data);
  expect(filesBelow(source, "")).toEqual(["Documentation/a.rst"]);
});

test("a plain folder of documents has the pages that it has on disk", async () => {
  const { source } = await open("a.tar", tar({ ...page, path: "manual/a.rst" }));
  expect(filesBelow(source, "")).toEqual(["Documentation/a.rst"]);
});

test("links cannot multiply a folder past the file count limit", async () => {
  const entries = Array.from({ length: 750 }, (_, index) => [
    { path: `Documentation/real/${index}.rst` },
    { path: `Documentation/${index}`, type: "SymbolicLink", linkpath: "real" } as const,
  ]);
  const { source } = await open("a.tar", tar(...entries.flat()));
  expect(() => filesBelow(source, "")).toThrow("file count limit");
});

test("xz needs no program", async () => {
  vi.stubEnv("PATH", scratch());
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(open("a.txz", xz.subarray(0, -60))).rejects.toThrow("cut short");
  expect((await open("a.txz", xz)).source.text("Documentation/a.rst")).toBe(page.text);
});

test("a stamp follows the contents, since size and time may be the same", async () => {
  const stamp = async (text: string) =>
    (await open("a.tar", tar({ ...page, text }))).source.stamp("Documentation/a.rst");
  expect(await stamp("one")).toBe(await stamp("one"));
  expect(await stamp("one")).not.toBe(await stamp("two"));
});

test("no path or link leads outside the archive", async () => {
  const secret = join(scratch({ secret: "secret" }), "secret");
  const link = (name: string, type: "Link" | "SymbolicLink", linkpath: string) =>
    ({ path: `linux/Documentation/${name}`, type, linkpath }) as const;
  const { source, diagnostics } = await open(
    "a.tar",
    tar(
      page,
      { path: "linux/../../up.rst", text: "up" },
      { path: secret, text: "overwritten" },
      link("hard.rst", "Link", page.path),
      link("soft.rst", "SymbolicLink", "a.rst"),
      link("hard-out.rst", "Link", secret),
      link("soft-out.rst", "SymbolicLink", secret),
      link("soft-up.rst", "SymbolicLink", `../../../..${secret}`),
      { path: "linux/Documentation/pipe.rst", type: "FIFO" },
    ),
  );
  const files = filesBelow(source, "");
  expect(files).toEqual(["a", "hard", "soft"].map((name) => `Documentation/${name}.rst`));
  expect(files.map((file) => source.text(file))).toEqual(Array(3).fill(page.text));
  expect(diagnostics.map(({ code }) => code)).toEqual(Array(3).fill("archive-entry-skipped"));
  expect(readFileSync(secret, "utf8")).toBe("secret");
});

test.each([
  ["a.tar", tar(page, page).subarray(0, 1024)],
  ["a.tar.gz", gzipSync(tar(page)).subarray(0, -20)],
  ["a.tar.xz", xz.subarray(0, -60)],
])("%s is refused when cut short", async (name, data) => {
  await expect(open(name, data)).rejects.toThrow("cut short");
});

test("an archive past a limit is refused by the limit's name", async () => {
  const huge = tar({ ...page, size: limits.unpackedSize + 1 });
  await expect(open("a.tar", huge)).rejects.toThrow("unpacked size limit of 4096 MiB");
  const zeros = gzipSync(Buffer.alloc(1 << 20));
  const header = gzipSync(tar({ path: "a.rst", size: 1 << 30 }));
  await expect(open("a.tgz", Buffer.concat([header, ...Array(100).fill(zeros)]))).rejects.toThrow(
    "compression ratio limit of 200 to 1",
  );
});

test.each([
  ["GNU", { type: "SparseFile", path: "./linux/Documentation/b.rst" }],
  ["pax", { path: "./linux/Documentation/GNUSparseFile.7/b.rst" }],
] as const)("a sparse file of the %s format is there, and cannot be read", async (_, sparse) => {
  const { source } = await open("a.tar", tar({ ...sparse, text: "Holes.\n" }, page));
  expect(filesBelow(source, "")).toEqual(["Documentation/a.rst", "Documentation/b.rst"]);
  expect(source.text("Documentation/a.rst")).toBe(page.text);
  expect(() => source.text("Documentation/b.rst")).toThrow(
    /^Documentation\/b\.rst: .*as a sparse file/,
  );
});
