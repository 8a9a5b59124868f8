import { expect, test } from "vitest";
import { sizeOfPicture } from "../../src/site/pages/picture-size.js";
import { inertSvg } from "../../src/site/pages/svg.js";

const bytes = (hex: string) => Buffer.from(hex.replaceAll(" ", "").padEnd(80, "0"), "hex");
const jpegFrame = "ffc2 0011 08 00c8 012c";

const pictures = {
  PNG: bytes("89504e47 0d0a1a0a 0000000d 49484452 0000012c 000000c8"),
  GIF: bytes("474946383961 2c01 c800"),
  JPEG: bytes(`ffd8 ffe0 0004 0000 ${jpegFrame}`),
  SVG: Buffer.from(inertSvg(Buffer.from('<svg width="225pt" height="150pt"/>'))),
};

test.for(Object.entries(pictures))("a %s file gives its size", ([, file]) => {
  expect(sizeOfPicture(file)).toEqual({ width: 300, height: 200 });
  for (let end = 0; end < 60; end++)
    expect(() => sizeOfPicture(file.subarray(0, end))).not.toThrow();
});

test("a size that is not certain is not given", () => {
  expect(sizeOfPicture(bytes(`ffd8 ffe1 0004 0000 ${jpegFrame}`))).toBeUndefined();
  expect(sizeOfPicture(bytes("52494646 00000000 57454250"))).toBeUndefined();
  expect(sizeOfPicture(bytes("89504e47"))).toBeUndefined();
});
