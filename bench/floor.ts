import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

/** The seconds that one thread needs only to read a build's inputs and to write its outputs. */
export function floor(tree: string, site: string, out: string) {
  const documents = filesBelow(join(tree, "Documentation")).filter((file) => file.endsWith(".rst"));
  const commented = documents.flatMap((file) =>
    Array.from(
      readFileSync(file, "utf8").matchAll(/^\.\. kernel-doc:: +(\S+)/gm),
      ([, path = ""]) => join(tree, path),
    ),
  );
  const inputs = new Set([...documents, ...commented, ...filesBelow(join(tree, "include/uapi"))]);
  const outputs = filesBelow(site).map((file): [string, Buffer] => [
    join(out, relative(site, file)),
    readFileSync(file),
  ]);

  const start = performance.now();
  for (const file of inputs) readFileSync(file, "utf8");
  for (const folder of new Set(outputs.map(([file]) => dirname(file)))) {
    mkdirSync(folder, { recursive: true });
  }
  for (const [file, bytes] of outputs) writeFileSync(file, bytes);
  return {
    seconds: (performance.now() - start) / 1000,
    read: inputs.size,
    written: outputs.length,
  };
}
