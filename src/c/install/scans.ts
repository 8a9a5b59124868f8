// The headers that this thread has scanned. What is memoized about a header is freed with its scan.
import type { ScannedFile } from "../directives.js";

/** Room for the headers of two releases. Their tokens take some ten times as much. */
const KEPT_CHARACTERS = 16_000_000;

const scanned = new Map<string, { original: string; file: ScannedFile }>();
let keptCharacters = 0;

/** The scan of this text under this name, if it is still kept. Otherwise a new one, to `keep` or not. */
export function keptScan(
  name: string,
  text: string,
  keep: boolean,
  scan: () => ScannedFile,
): ScannedFile {
  const key = `${name}\n${text.length}`;
  const known = scanned.get(key);
  if (known?.original === text) return known.file;
  const file = scan();
  if (!keep) return file;
  if (!known) keptCharacters += text.length;
  scanned.set(key, { original: text, file });
  for (const [oldest, { original }] of scanned) {
    if (keptCharacters <= KEPT_CHARACTERS) break;
    scanned.delete(oldest);
    keptCharacters -= original.length;
  }
  return file;
}

export function forgetScans(): void {
  scanned.clear();
  keptCharacters = 0;
}
