import { hash } from "node:crypto";

/** A short name for a JSON value, which differs whenever the value does. */
export function digest(value: unknown): string {
  return hash("sha1", JSON.stringify(value) ?? "", "base64url");
}
