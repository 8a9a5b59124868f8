// Writes the type declarations that the package's entry points lead to, and no others. They go to
// dist/types, or to the folder that is named.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const [, , out = "dist/types"] = process.argv;
// `npm run typecheck` checks the types. Here that would only slow every install from a git URL.
const compiler = ["node_modules/typescript/bin/tsc", "--noCheck", "--emitDeclarationOnly"];

const all = mkdtempSync(join(tmpdir(), "kerndoc-declarations-"));
try {
  execFileSync(process.execPath, [...compiler, "--outDir", all], { stdio: "inherit" });
  const wanted = new Set(["index.d.ts", "unified.d.ts"]);
  for (const file of wanted) {
    cpSync(join(all, file), join(out, file));
    for (const [, path] of readFileSync(join(all, file), "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      wanted.add(join(dirname(file), `${path}.d.ts`));
    }
  }
} finally {
  rmSync(all, { recursive: true });
}
