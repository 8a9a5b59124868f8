// `npm start`: builds the example in sources/, and kerndoc's own manual, into site/dist/. It does so
// with the commands that a user would run.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";

const releases = "sources/1.0 sources/2.0 sources/3.0";
const { version } = JSON.parse(readFileSync("package.json", "utf8"));

function kerndoc(line) {
  console.log(`\n$ kerndoc ${line}`);
  const args = ["dist/kerndoc.js", ...line.split(" "), "--strict", "--quiet"];
  execFileSync(process.execPath, args, { stdio: "inherit" });
}

kerndoc(`history lantern_level_enum ${releases}`);
kerndoc(`types ${releases} --out site/dist/types`);

// A folder of documents is read whole. So the manual gets a folder of its own, in which its pages
// keep the paths that they link to each other by, below a table of contents.
const manual = "site/manual/pages";
rmSync(manual, { recursive: true, force: true });
for (const path of ["README.md", "LICENSE", "docs"]) {
  cpSync(path, `${manual}/${path}`, { recursive: true });
}
cpSync("site/manual/index.rst", `${manual}/index.rst`);
kerndoc(`build ${version}=${manual} --config site/manual/config.json --out site/dist/manual`);
rmSync(manual, { recursive: true });

const look = "--config site/example/config.json --plugin ./site/example/link-to-manual.mjs";
kerndoc(`build ${releases} --arch x86_64,arm ${look} --out site/dist`);
console.log(
  "\nThat page leads to the example and to the manual. The typings are in site/dist/types.",
);
