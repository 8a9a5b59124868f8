// Whether cost is linear: each case is run at one size and at ten times that size.
// Usage: node bench/scaling.mjs [CASE...]. Exits 1 if a ratio is over the target.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { printTable, timed } from "./measure.mjs";

const bin = fileURLToPath(new URL("../dist/kerndoc.js", import.meta.url));
const target = 12;

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const lines = (count, make) => times(count, make).join("");

const rstRow = (n) => `   * - __u32\n     - \`\`field_${n}\`\`\n     - The *value* number ${n}.\n`;
const rstTable = (name, rows) => `.. flat-table:: struct ${name}\n\n${lines(rows, rstRow)}`;
const xmlRow = (n) => `<row><entry>__u32</entry><entry>f${n}</entry><entry>Value.</entry></row>\n`;
const sentence = (n) => `Lamp ${n} has *some* \`\`code\`\`, struct lamp and an *unclosed mark.\n`;

const page = (n) => `.. _page-${n}:

Page ${n}
==========

See :ref:\`page-${n >> 1}\` and :c:type:\`lamp_${n >> 1}\`.

.. c:type:: lamp_${n}

${rstTable(`lamp_${n}`, 10)}`;

const header = (n) => `#include <linux/types.h>
${lines(20, (k) => `#define LAMP_${n}_${k} (1 << ${k})\n`)}
struct lamp_${n} {\n${lines(20, (k) => `\t__u32 field_${k}; /* A value. */\n`)}};\n`;

const files = (count, name, make) => Object.fromEntries(times(count, (n) => [name(n), make(n)]));

/** Each gives the files of a source of some size. */
const cases = {
  pages: {
    size: 200,
    source: (size) => ({
      "index.rst": "Lamps\n=====\n\n.. toctree::\n   :glob:\n\n   page*\n",
      ...files(size, (n) => `page${n}.rst`, page),
    }),
  },
  "reST rows": { size: 3000, source: (size) => ({ "index.rst": rstTable("lamp", size) }) },
  "DocBook rows": {
    size: 3000,
    source: (size) => ({
      "lamp.xml": `<chapter><table><title>struct lamp</title><tgroup cols="3"><tbody>
        ${lines(size, xmlRow)}</tbody></tgroup></table></chapter>`,
    }),
  },
  "reST paragraph": {
    size: 5000,
    source: (size) => ({ "index.rst": lines(size, sentence) }),
  },
  "Markdown page": {
    size: 2000,
    source: (size) => ({ "index.md": lines(size, (n) => `## Lamp ${n}\n\n- one\n- *two*\n\n`) }),
  },
  headers: {
    size: 200,
    command: "model",
    source: (size) => ({
      "linux/types.h": "typedef unsigned int __u32;\n",
      ...files(size, (n) => `linux/lamp${n}.h`, header),
    }),
  },
};

/** CPU time, unlike the clock's, means the same on a busy machine. */
function cost(args) {
  const { stderr, megabytes } = timed("time", ["-f", "%U %S", process.execPath, bin, ...args]);
  const [user, system] = stderr.trimEnd().split("\n").at(-1).split(" ").map(Number);
  return { cpuSeconds: user + system, megabytes };
}

function measure({ source, command = "build" }, size) {
  const folder = mkdtempSync(join(tmpdir(), "kerndoc-scaling-"));
  try {
    for (const [path, text] of Object.entries(source(size))) {
      mkdirSync(dirname(join(folder, "in", path)), { recursive: true });
      writeFileSync(join(folder, "in", path), text);
    }
    const out = command === "build" ? ["--out", join(folder, "out")] : [];
    return cost([command, join(folder, "in"), ...out, "--no-cache", "--jobs", "1"]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
const rows = chosen.map((name) => {
  const { size } = cases[name];
  const [start, small, large] = [1, size, 10 * size].map((n) => measure(cases[name], n));
  const cpu = large.cpuSeconds / small.cpuSeconds;
  const memory = large.megabytes / small.megabytes;
  // Start-up flatters the ratio of whole processes, so it is shown without that too.
  const net = (large.cpuSeconds - start.cpuSeconds) / (small.cpuSeconds - start.cpuSeconds);
  if (Math.max(cpu, memory) > target) process.exitCode = 1;
  return [
    name,
    `${size} → ${10 * size}`,
    `${small.cpuSeconds.toFixed(2)} → ${large.cpuSeconds.toFixed(2)}`,
    ...[cpu, net, memory].map((ratio) => ratio.toFixed(1)),
  ];
});
printTable([["case", "size", "CPU seconds", "× CPU", "× past start-up", "× memory"], ...rows]);
