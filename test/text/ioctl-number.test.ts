import { expect, test } from "vitest";
import {
  decodeIoctl,
  encodingOf,
  readIoctlNumber,
  spellIoctl,
  usualEncoding,
} from "../../src/text/ioctl-number.js";

const numbers = (text: string, arch = "x86_64") =>
  readIoctlNumber(text, encodingOf(arch)).map(({ number }) => number);

test.each([
  "0xc0585609",
  "C0585609",
  "0xc0585609UL",
  "3227014665",
  "-1067952631",
  "0xffffffffc0585609",
  "ffffffffc0585609",
  "18446744072641598985",
  "_IOC(_IOC_READ|_IOC_WRITE, 0x56, 0x9, 0x58)",
  "_IOC(0x3, 0x56, 0x09, 0x58)",
  "_IOWR('V', 9, 88)",
  "0xc0585609 /* VIDIOC_QUERYBUF */",
  "cmd(c0585609)",
  "ioctl32(cam:71): Unknown cmd fd(3) cmd(c0585609){t:'V';sz:88} arg(ffe01000) on /dev/video0",
  "[pid 7] ioctl(3</dev/video0>, _IOC(_IOC_READ|_IOC_WRITE, 0x56, 0x9, 0x58), 0x7ffd) = 0",
  "ioctl(3, 0xc0585609, 0x7ffd1000) = -1 ENOTTY",
  "#0 ioctl (fd=3, request=3227014665) at ioctl.c:36",
  "syscall=16 success=no exit=-25 a0=3 a1=c0585609 a2=7ffd",
  "lamp: unknown ioctl 0xc0585609",
])("reads %s", (text) => {
  expect(numbers(text)[0]).toBe(0xc0585609);
});

test.each(["", "add", "v4l2_buffer", "0x1c0585609", "-3227014665", "_IOR('V', 256, 4)", "0x"])(
  "%j is no number",
  (text) => {
    expect(numbers(text)).toEqual([]);
  },
);

test("digits alone are read in both bases, unless their place settles it", () => {
  expect(numbers("5401").slice(0, 2)).toEqual([5401, 0x5401]);
  expect(numbers("40045431").slice(0, 2)).toEqual([0x40045431, 40045431]);
  expect(numbers("ioctlcmd=5401")).toEqual([0x5401]);
});

test("the number of another architecture is put into the bits of this one", () => {
  expect(readIoctlNumber("0x40685600")).toMatchObject([
    { number: 0x40685600 },
    { number: 0x80685600, from: { name: "powerpc, mips, sparc and alpha" } },
  ]);
  expect(numbers("0x20001261")).toContain(0x1261);
  expect(numbers("0x1261", "mips")).toEqual([0x1261, 0x20001261]);
  expect(numbers("_IO(0x12, 97)", "ppc64le")).toEqual([0x20001261]);
});

test.each(["_IOWR('V', 9, 88)", "_IO(0x12, 97)", "_IOC(_IOC_NONE, 'a', 1, 4)"])(
  "%s is spelt as it is read",
  (text) => {
    const parts = decodeIoctl(numbers(text)[0] ?? 0, usualEncoding);
    expect(parts && spellIoctl(parts)).toBe(text);
  },
);
