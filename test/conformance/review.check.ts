import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { kernel, shared, sharedCheck } from "../support/corpus.js";
import { build, contentsOf, linksOf, markedText } from "../support/site.js";

/** For the sites that are made of what only `../shared` has, so that its check is there too. */
function expectNoDeadLink(out: string) {
  expect(linksOf(out).faults).toEqual([]);
  const { status, stdout } = sharedCheck("site-links", out);
  expect(status, stdout).toBe(0);
}

test("the sample patch changes 8 pages of 5.4, and 6 of them gain EPERM", () => {
  const out = scratch();
  const patch = shared("samples/read-only-subdev.patch");
  const { stdout } = build([kernel("docs-5.4"), "--patch", patch, "--review"], out);
  expect(stdout).toContain("changes 8 pages and adds no warnings.\nUserspace API: 6 docs.");
  const pages = Object.entries(contentsOf(out)).filter(([path]) => path.startsWith("pages/"));
  expect(pages).toHaveLength(8);
  const gaining = pages.filter(([, html]) => markedText(html).some((one) => /^\+EPERM/.test(one)));
  expect(gaining).toHaveLength(6);
  expectNoDeadLink(out);
});

test("a patch to a header of 6.12 reaches its listing, and breaks the ABI", () => {
  const [tree, file, out] = [kernel("linux-6.12"), "include/uapi/linux/videodev2.h", scratch()];
  const text = readFileSync(join(tree, file), "utf8");
  const edited = text.replace("struct v4l2_fract {\n", "$&\t__u32 scale;\n");
  const diff = createTwoFilesPatch(`a/${file}`, `b/${file}`, text, edited);
  const patch = join(scratch({ "scale.patch": diff }), "scale.patch");
  const { stdout } = build([tree, "--only", "media", "--patch", patch, "--review"], out);
  expect(stdout).toMatch(/changes 1 page .*\nUserspace API: \d+ abi-break/);
  const listing = contentsOf(out)["pages/userspace-api/media/v4l/videodev.html"];
  expect(markedText(listing)).toEqual([expect.stringMatching(/^\+\s+__u32 scale;$/)]);
  expect(linksOf(out).faults).toEqual([]);
});

test("a page of 7.1 is compared with its DocBook ancestor row by row", () => {
  const out = scratch();
  build([`4.4=${kernel("docs-4.4")}`, `7.1=${kernel("docs-7.1")}`, "--only", "media"], out);
  const page = "7.1/_compare/userspace-api/media/v4l/vidioc-subdev-enum-frame-size.html";
  const marked = markedText(readFileSync(join(out, page), "utf8"));
  expect(marked).toEqual(
    expect.arrayContaining(["-8", "+7", expect.stringMatching(/^\+__u32stream/)]),
  );
  expectNoDeadLink(out);
});
