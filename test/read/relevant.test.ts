import { expect, test } from "vitest";
import { mayHoldFacts } from "../../src/read/relevant.js";

test.each([
  ["userspace-api/any.rst", "rst", "Words.", true],
  ["driver-api/media/any.rst", "rst", "Words.", false],
  ["lamp/set.rst", "rst", "``int ioctl(int fd, LAMP_SET)``", true],
  ["lamp/api.rst", "rst", ".. kernel-doc:: include/uapi/linux/lamp.h", true],
  ["lamp/core.rst", "rst", ".. kernel-doc:: drivers/lamp/core.c", false],
  ["lamp/xml.rst", "rst", "Write ``<xi:include>``.", false],
  ["translations/it_IT/userspace-api/any.rst", "rst", "Parole.", false],
  ["DocBook/lamp.tmpl", "docbook", "<title>struct lamp</title>", true],
  ["DocBook/lamp.tmpl", "docbook", "!Iinclude/uapi/linux/lamp.h", true],
  ["DocBook/lamp.tmpl", "docbook", "!Idrivers/lamp/core.c", false],
  ["lamp/any.md", "markdown", "Words.", true],
] as const)("whether %s, as %s with %j, is read for the model", (file, format, text, wanted) => {
  expect(mayHoldFacts(`Documentation/${file}`, format, () => text)).toBe(wanted);
});
