import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

type Files = Record<string, string>;

/**
 * One test for each file in `folder` that has an `.out` file beside it, or will have after
 * `npx vitest run -u`. A line `=== path ===` inside a case starts another file of that case.
 * `run` gets the name of the first file and all the files, and returns what `.out` must hold.
 */
export function goldenTests(
  folder: URL,
  run: (file: string, files: Files) => string | Promise<string>,
) {
  const path = fileURLToPath(folder);
  for (const name of readdirSync(path).filter((entry) => !entry.endsWith(".out"))) {
    test(name, async () => {
      const files = splitCase(name, readFileSync(join(path, name), "utf8"));
      const [first = name] = Object.keys(files);
      await expect(await run(first, files)).toMatchFileSnapshot(join(path, `${name}.out`));
    });
  }
}

function splitCase(name: string, text: string): Files {
  const [first = "", ...parts] = text.split(/^=== (\S*[./]\S*|[A-Z]\w+) ===\n/m);
  const files: Files = first === "" ? {} : { [name]: first };
  for (let i = 0; i < parts.length; i += 2) files[parts[i] as string] = parts[i + 1] ?? "";
  return files;
}
