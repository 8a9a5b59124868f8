// Ioctls from before `_IOC` are plain numbers: a type byte and a serial number, with no direction
// or size. Nothing in C tells them from other constants, but no new ones are made, so the type
// bytes that each header has are known for good.
import { typeOfIoctl } from "../../text/ioctl-number.js";

const TERMINAL_TYPE_BYTES = [0x46, 0x47, 0x54, 0x66, 0x74];

const TYPE_BYTES: ReadonlyMap<string, readonly number[]> = new Map([
  ["asm/ioctls.h", TERMINAL_TYPE_BYTES],
  ["linux/cdrom.h", [0x53]],
  ["linux/fb.h", [0x46]],
  ["linux/hdreg.h", [0x03]],
  ["linux/kd.h", [0x4b]],
  ["linux/loop.h", [0x4c]],
  ["linux/lp.h", [0x06]],
  ["linux/sockios.h", TERMINAL_TYPE_BYTES],
  ["linux/vt.h", [0x56]],
]);

/** Those of sockets and of wireless devices, which many headers define. */
const SOCKET_TYPE_BYTES = [0x89, 0x8b];

export function isPlainIoctl(header: string, name: string, value: bigint): boolean {
  if (value < 0x100n || value > 0xffffffffn) return false;
  const type = typeOfIoctl(Number(value));
  const isSocket = SOCKET_TYPE_BYTES.includes(type) && /^(SIO|FIO)/.test(name);
  return isSocket || (TYPE_BYTES.get(header)?.includes(type) ?? false);
}
