// Writes the type declarations that the package's entry points lead to, and no others.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const all = mkdtempSync(join(tmpdir(), "kerndoc-declarations-"));
try {
  execFileSync("tsc", ["--emitDeclarationOnly", "--outDir", all], { stdio: "inherit" });
  const wanted = new Set(["index.d.ts", "unified.d.ts"]);
  for (const file of wanted) {
    cpSync(join(all, file), join("dist/types", file));
    for (const [, path] of readFileSync(join(all, file), "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      wanted.add(join(dirname(file), `${path}.d.ts`));
    }
  }
} finally {
  rmSync(all, { recursive: true });
}
