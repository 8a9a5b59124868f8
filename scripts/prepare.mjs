// What npm runs to build kerndoc: in a checkout, before it packs a tarball, and when it installs
// from a git URL.
//
// For a git URL, npm clones the repository into its cache and runs `npm install` there. With
// `--global`, that inner command wrongly inherits the flag. It then installs no build tools, and
// it puts a link to the temporary clone where kerndoc and its dependencies should be. This script
// repairs both, so that `npm install --global git+URL` works.
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, rmSync, unlinkSync } from "node:fs";
import { join, sep } from "node:path";

const root = process.cwd();
const { npm_config_cache: cache = "", npm_execpath: npmScript } = process.env;

function npm(...args) {
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  return execFileSync(process.execPath, [npmScript, ...args, "--ignore-scripts"], options).trim();
}

async function build() {
  await import("./bundle.mjs");
  await import("./declarations.mjs");
}

async function repairAndBuild() {
  const installed = join(npm("root", "--global"), "kerndoc");
  const isLinkToClone = existsSync(installed) && realpathSync(installed) === root;
  if (isLinkToClone) unlinkSync(installed);
  npm("ci", "--include=dev", "--no-global", "--location=project", "--prefix", root);
  await build();
  if (!isLinkToClone) return;
  // The outer npm has gone on unpacking dependencies there, so some are present only in part.
  rmSync(installed, { recursive: true, force: true });
  npm("install", "--global", "--install-links", root);
}

const isTemporaryClone = existsSync(cache) && root.startsWith(realpathSync(cache) + sep);
const hasBuildTools = existsSync(join(root, "node_modules/esbuild"));
await (isTemporaryClone && !hasBuildTools ? repairAndBuild() : build());
