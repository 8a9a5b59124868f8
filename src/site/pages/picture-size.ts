import type { PictureSize } from "../../emit/html/holes.js";
import { svgSize } from "./svg.js";

/** The size in pixels that a picture's first bytes give. Undefined for any format but these four. */
export function sizeOfPicture(content: string | Uint8Array): PictureSize | undefined {
  const bytes = Buffer.from(content);
  const start = bytes.toString("latin1", 0, 256);
  if (bytes.length < 24) return undefined;
  if (start.startsWith("<svg ")) return svgSize(start);
  if (start.startsWith("\x89PNG")) return size(bytes.readUInt32BE(16), bytes.readUInt32BE(20));
  if (start.startsWith("GIF8")) return size(bytes.readUInt16LE(6), bytes.readUInt16LE(8));
  return start.startsWith("\xff\xd8") ? jpegSize(bytes) : undefined;
}

/** A JPEG file is a row of segments, each with a marker and a length. One starts the frame. */
function jpegSize(bytes: Buffer): PictureSize | undefined {
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; ) {
    const marker = bytes.readUInt8(at + 1);
    // Exif data may tell a browser to turn the picture on its side.
    if (marker === 0xe1) return undefined;
    if (marker >= 0xc0 && marker <= 0xc2) {
      return size(bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5));
    }
    at += 2 + bytes.readUInt16BE(at + 2);
  }
  return undefined;
}

function size(width: number, height: number): PictureSize | undefined {
  return width > 0 && height > 0 ? { width, height } : undefined;
}
