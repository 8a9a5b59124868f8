// `npm run bench`: kerndoc beside Sphinx, in one run, as ratios. See docs/performance.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cases } from "./cases.mjs";
import { checkCases } from "./check.mjs";
import { floor } from "./floor.mjs";
import { printTable, summary, timed, timedKerndoc } from "./measure.mjs";
import { timelineCases } from "./timeline.mjs";

const { values: flags } = parseArgs({
  options: { rounds: { type: "string", default: "3" }, only: { type: "string", default: "" } },
});
const kernels = process.env.KERNELS;
if (!kernels) throw new Error("set KERNELS to the folder that holds linux-6.1 and linux-6.12");

// Beside the kernels, since hard links cannot leave their file system.
const work = mkdtempSync(join(kernels, "bench-"));
const emptyFolder = () => mkdtempSync(join(work, "folder-"));
const tree = join(work, "linux-6.12");

const sphinx = {
  name: "S: Sphinx, the media book",
  measure() {
    const target = ["SPHINXDIRS=userspace-api/media", "htmldocs"];
    // Debian's Sphinx, whatever other Python comes first on the path.
    const env = { PATH: `/usr/bin:${process.env.PATH}`, PYTHONDONTWRITEBYTECODE: "1" };
    return timed("make", ["-C", tree, `O=${emptyFolder()}`, ...target], env);
  },
};

/** Each round takes every case in turn, so that a machine whose speed drifts favours none. */
async function measureInRounds(all) {
  const samples = new Map(all.map(({ name }) => [name, []]));
  for (let round = 1; round <= Number(flags.rounds); round++) {
    for (const { name, measure } of all) {
      const taken = [await measure()].flat();
      samples.get(name).push(...taken);
      console.error(`round ${round}: ${name}: ${summary(taken).median.toFixed(2)} s`);
    }
  }
  return new Map(Array.from(samples, ([name, taken]) => [name, summary(taken)]));
}

/** Each is a name, what was measured, the target, and whether that was met. */
function verdictsOn(all, results) {
  const unit = results.get(sphinx.name).median;
  const verdicts = [];
  const node = results.get("node -e 0")?.median;
  for (const { name, share, nodes, faster, ...most } of all) {
    const result = results.get(name);
    const [ratio, times] = [unit / result.median, result.median / node];
    if (share) verdicts.push([name, inUnits(ratio), inUnits(share), ratio >= share]);
    if (nodes && node)
      verdicts.push([name, `${times.toFixed(1)} × node`, `${nodes} × node`, times <= nodes]);
    if (faster && results.has(faster.than)) {
      const speed = results.get(faster.than).median / result.median;
      const asFast = (figure) => `${Number(figure.toFixed(1))} × as fast`;
      verdicts.push([name, asFast(speed), asFast(faster.times), speed >= faster.times]);
    }
    for (const [size, digits] of [
      ["megabytes", 0],
      ["fileMegabytes", 1],
    ]) {
      const [measured, target] = [result[size], most[size]];
      if (target)
        verdicts.push([name, `${measured.toFixed(digits)} MB`, `${target} MB`, measured <= target]);
    }
  }
  const empty = results.get("import of an empty module");
  const header = results.get("import of one header from a package");
  if (empty && header) {
    const more = (header.median - empty.median) * 1000;
    verdicts.push(["import of one header", `${more.toFixed(0)} ms more`, "50 ms more", more < 50]);
  }
  return verdicts;
}

function inUnits(share) {
  return share < 1 ? `${(1 / share).toFixed(1)} S` : `S / ${Number(share.toFixed(1))}`;
}

function printResults(results, verdicts) {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
  printTable([
    ["work", "median", "spread", "peak"],
    ...Array.from(results, ([name, { median, least, most, megabytes }]) => [
      name,
      `${median.toFixed(2)} s`,
      `${least.toFixed(2)}–${most.toFixed(2)}`,
      megabytes ? `${megabytes.toFixed(0)} MB` : "",
    ]),
  ]);
  console.log();
  printTable([
    ["work", "measured", "target", ""],
    ...verdicts.map(([name, ratio, target, met]) => [name, ratio, target, met ? "met" : "MISSED"]),
  ]);
}

function printStages() {
  const site = emptyFolder();
  const env = { XDG_CACHE_HOME: emptyFolder() };
  const { stderr } = timedKerndoc(["build", tree, "--out", site, "--timing"], env);
  console.log("\nThe stages of a cold build:");
  for (const line of stderr.split("\n")) if (/^ *\d+\.\d+ s /.test(line)) console.log(line);
  const { seconds, read, written } = floor(tree, site, emptyFolder());
  console.log(`\nThe floor: ${seconds.toFixed(2)} s to read ${read} files and write ${written}.`);
}

try {
  execFileSync("cp", ["-al", join(kernels, "linux-6.12"), tree]);
  const wanted = new RegExp(flags.only);
  const own = cases({ tree, older: join(kernels, "linux-6.1"), emptyFolder });
  own.push(...timelineCases({ repository: join(kernels, "uapi-history.git"), emptyFolder }));
  own.push(...checkCases({ kernel: join(kernels, "linux-7.1"), emptyFolder }));
  const all = [sphinx, ...own.filter(({ name }) => wanted.test(name))];
  const results = await measureInRounds(all);
  const verdicts = verdictsOn(all, results);
  printResults(results, verdicts);
  if (flags.only === "") printStages();
  process.exitCode = verdicts.every(([, , , met]) => met) ? 0 : 1;
} finally {
  rmSync(work, { recursive: true, force: true });
}
