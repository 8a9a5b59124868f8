// `npm start`: builds the example in sources/ into site/dist/, with the commands a user would run.
import { execFileSync } from "node:child_process";

const releases = ["sources/1.0", "sources/2.0", "sources/3.0"];

function kerndoc(...args) {
  console.log(`\n$ kerndoc ${args.join(" ")}`);
  execFileSync(process.execPath, ["dist/kerndoc.js", ...args, "--quiet"], { stdio: "inherit" });
}

kerndoc("history", "lantern_level_enum", ...releases);
kerndoc("types", ...releases, "--out", "site/dist/types");
kerndoc("build", ...releases, "--out", "site/dist");
console.log("\nThe site has the history of each struct; the typings are in site/dist/types.");
