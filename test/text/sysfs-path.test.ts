import { expect, test } from "vitest";
import { matchPath } from "../../src/text/sysfs-path.js";

test.each([
  ["/sys/class/lamp/<name>/glow", "/sys/class/lamp/desk/glow"],
  ["/sys/class/lamp/lampX/bulbY_glow", "/sys/class/lamp/lamp0/bulb12_glow"],
  ["/sys/class/lamp/cXdY/glow", "/sys/class/lamp/c0d1/glow"],
  ["/sys/class/lamp/lamp[0-9]/{red,green}", "/sys/class/lamp/lamp3/green"],
  ["/proc/pid/glow", "/proc/12/glow"],
  ["/sys/devices/.../power/glow", "/sys/devices/a/b/c/power/glow"],
  ["/sys/class/lamp/.../", "/sys/class/lamp/desk/"],
])("%s describes %s", (pattern, path) => {
  expect(matchPath(path, [pattern])).toEqual([{ pattern, direct: true }]);
});

test.each([
  ["/sys/class/lamp/<name>/glow", "/sys/devices/platform/x/lamp/desk/glow"],
  ["/sys/block/<disk>/queue/depth", "/sys/class/block/sda/queue/depth"],
  ["/sys/bus/usb/devices/.../speed", "/sys/devices/pci0/usb1/1-1/speed"],
  ["/sys/devices/.../power/glow", "/sys/bus/usb/devices/1-1/power/glow"],
])("%s describes %s through a link", (pattern, path) => {
  expect(matchPath(path, [pattern])).toEqual([{ pattern, direct: false }]);
});

test.each([
  ["/sys/class/lamp/<name>/glow", "/sys/class/lamp/desk/more/glow"],
  ["/sys/class/lamp/<name>/glow", "/sys/class/lamp/desk/glowing"],
  ["/sys/class/lamp/.../", "/sys/class/lamp/desk/glow"],
  ["/sys/.../<device>/<id>/", "/sys/class/lamp/desk/glow"],
  ["/sys/bus/usb/devices/.../speed", "/sys/devices/platform/fan/speed"],
  [`/${"*a".repeat(40)}b`, `/${"a".repeat(200)}`],
])("%s does not describe %s", (pattern, path) => {
  expect(matchPath(path, [pattern])).toEqual([]);
});

test("the most exact pattern comes first", () => {
  const patterns = ["/sys/class/lamp/lampX/*", "/sys/.../glow", "/sys/class/lamp/<name>/glow"];
  const found = matchPath("/sys/class/lamp/lamp0/glow", patterns).map(({ pattern }) => pattern);
  expect(found).toEqual(patterns.toReversed());
});
