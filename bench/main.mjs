// `npm run bench`: kerndoc beside Sphinx, in one run, as ratios. See docs/performance.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cases, ioctlPage } from "./cases.mjs";
import { floor } from "./floor.mjs";
import { printTable, repeated, timed, timedKerndoc } from "./measure.mjs";

const { values: flags } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    "sphinx-runs": { type: "string", default: "3" },
    only: { type: "string", default: "" },
  },
});
const runs = Number(flags.runs);
const kernels = process.env.KERNELS;
if (!kernels) throw new Error("set KERNELS to the folder that holds linux-6.1 and linux-6.12");

// Beside the kernels, since hard links cannot leave their file system.
const work = mkdtempSync(join(kernels, "bench-"));
const emptyFolder = () => mkdtempSync(join(work, "folder-"));
const tree = join(work, "linux-6.12");
const rows = [["work", "median", "spread", "peak", "ratio", "target", ""]];
let missed = false;

function addRow(name, { median, least, most, megabytes }, ratio = "", target = "", met) {
  const spread = `${least.toFixed(2)}–${most.toFixed(2)}`;
  const verdict = met === undefined ? "" : met ? "met" : "MISSED";
  const peak = megabytes ? `${megabytes.toFixed(0)} MB` : "";
  rows.push([name, `${median.toFixed(2)} s`, spread, peak, ratio, target, verdict]);
  missed ||= met === false;
  console.error(rows.at(-1).join("  "));
}

function measureSphinx() {
  const target = ["SPHINXDIRS=userspace-api/media", "htmldocs"];
  // Debian's Sphinx, whatever other Python comes first on the path.
  const env = { PATH: `/usr/bin:${process.env.PATH}`, PYTHONDONTWRITEBYTECODE: "1" };
  return repeated(Number(flags["sphinx-runs"]), () =>
    timed("make", ["-C", tree, `O=${emptyFolder()}`, ...target], env),
  );
}

async function measureCases(unit) {
  const all = cases({ tree, older: join(kernels, "linux-6.1"), runs, emptyFolder });
  const results = new Map();
  for (const { name, share, measure } of all.filter(({ name }) => name.includes(flags.only))) {
    const result = await measure();
    results.set(name, result);
    const ratio = unit / result.median;
    addRow(
      name,
      result,
      `S / ${ratio.toFixed(1)}`,
      share ? `S / ${share}` : "",
      share && ratio >= share,
    );
  }
  const [two, one] = [results.get("whole tree, cold"), results.get("whole tree, cold, one thread")];
  if (!two || !one) return;
  const gain = one.median / two.median;
  addRow("whole tree, two threads against one", two, `${gain.toFixed(2)} ×`, "1.6 ×", gain >= 1.6);
  addRow("whole tree, memory", two, "", "1500 MB", two.megabytes <= 1500);
}

function measureOnePage() {
  const node = repeated(runs * 7, () => timed(process.execPath, ["-e", "0"]));
  const page = repeated(runs * 7, () => timedKerndoc(["model", join(tree, ioctlPage)]));
  const ratio = page.median / node.median;
  addRow("node -e 0", node);
  addRow("model of one page", page, `${ratio.toFixed(1)} × node`, "3 × node", ratio <= 3);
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
  const sphinx = measureSphinx();
  addRow("S: Sphinx, the media book", sphinx);
  await measureCases(sphinx.median);
  measureOnePage();
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
  printTable(rows);
  printStages();
} finally {
  rmSync(work, { recursive: true, force: true });
}
process.exitCode = missed ? 1 : 0;
