import { fileURLToPath } from "node:url";

/** The path of a file of the package. The bundle is one folder below the package's own. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
