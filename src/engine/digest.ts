import { hash } from "node:crypto";

export const digestLength = 27;

/** A short name for some content, which differs whenever the content does. */
export function digestOf(content: string | Uint8Array): string {
  return hash("sha1", content, "base64url");
}
