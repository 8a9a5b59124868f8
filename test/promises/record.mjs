// Made fixtures/recorded.tar.gz, which holds what kerndoc 0.1.0 printed and wrote. Run it again only
// to record a further use, and only with that release:
//
//   git worktree add ../released 70e4f65 && (cd ../released && npm ci)
//   node test/promises/record.mjs ../released
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { create } from "tar";
import {
  commandLines,
  commands,
  compile,
  flagsIn,
  node,
  outputs,
  strictest,
  wordsOf,
} from "./uses.mjs";

const release = resolve(process.argv[2]);
const fixtures = fileURLToPath(new URL("fixtures", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "kerndoc-record-"));
const at = (path) => join(cwd, path);
const save = (path, text) => writeFileSync(at(`recorded/${path}`), text);
const keep = (from, path) => cpSync(from, at(`recorded/${path}`), { recursive: true });
const kerndoc = (...args) => node(cwd, join(release, "dist/kerndoc.js"), ...args);

function outputOfProgram(name, ...flags) {
  cpSync(join(fixtures, "programs", `${name.split("/").at(-1)}.ts`), at(`${name}.ts`));
  const complaints = compile(cwd, ...flags, `${name}.ts`);
  const { status, stdout, stderr } = node(cwd, `js/${name}.js`);
  if (complaints || status !== 0) throw new Error(complaints || stderr);
  return stdout;
}

cpSync(join(fixtures, "inputs"), cwd, { recursive: true });
mkdirSync(at("recorded"));
mkdirSync(at("node_modules"));
writeFileSync(at("package.json"), '{ "type": "module" }');
symlinkSync(release, at("node_modules/kerndoc"));
for (const name of ["unified", "rehype-stringify"]) {
  symlinkSync(join(release, "node_modules", name), at(`node_modules/${name}`));
}

const statuses = {};
for (const [name, line] of Object.entries(commandLines)) {
  const { status, stdout } = kerndoc(...wordsOf(line));
  statuses[name] = status;
  if (stdout.startsWith("{")) save(`${name}.json`, stdout);
}
save("statuses.json", JSON.stringify(statuses, null, 2));
const flags = commands.map((command) => [command, flagsIn(kerndoc(command, "--help").stdout)]);
save("flags.json", JSON.stringify(Object.fromEntries(flags), null, 2));
for (const folder of Object.values(outputs).flat()) keep(at(folder), folder);
keep(join(release, "schemas"), "schemas");
keep(join(release, "dist/types"), "declarations");
save("library.txt", outputOfProgram("library"));
save("typings.txt", outputOfProgram("types/typings", ...strictest));

const file = join(fixtures, "recorded.tar.gz");
await create({ file, cwd, gzip: { level: 9 }, portable: true, noMtime: true }, ["recorded"]);
rmSync(cwd, { recursive: true });
