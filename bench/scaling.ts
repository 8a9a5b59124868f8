// Whether cost is linear: each case is run at one size and at ten times that size.
// `npm run bench:scaling -- [CASE...]` exits with 1 if a ratio is over the target.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { timedKerndoc } from "./measure.js";
import { printTable } from "./table.js";

type Files = Record<string, string>;

interface ScalingCase {
  size: number;
  /** `build`, unless it is given. */
  command?: string;
  source(size: number): Files;
}

const target = 12;

const times = <T>(count: number, make: (n: number) => T) =>
  Array.from({ length: count }, (_, n) => make(n));
const lines = (count: number, make: (n: number) => string) => times(count, make).join("");

const rstRow = (n: number) =>
  `   * - __u32\n     - \`\`field_${n}\`\`\n     - The *value* number ${n}.\n`;
const rstTable = (name: string, rows: number) =>
  `.. flat-table:: struct ${name}\n\n${lines(rows, rstRow)}`;
const xmlRow = (n: number) =>
  `<row><entry>__u32</entry><entry>f${n}</entry><entry>Value.</entry></row>\n`;
const sentence = (n: number) =>
  `Lamp ${n} has *some* \`\`code\`\`, struct lamp and an *unclosed mark.\n`;

const page = (n: number) => `.. _page-${n}:

Page ${n}
==========

See :ref:\`page-${n >> 1}\` and :c:type:\`lamp_${n >> 1}\`.

.. c:type:: lamp_${n}

${rstTable(`lamp_${n}`, 10)}`;

const header = (n: number) => `#include <linux/types.h>
${lines(20, (k) => `#define LAMP_${n}_${k} (1 << ${k})\n`)}
struct lamp_${n} {\n${lines(20, (k) => `\t__u32 field_${k}; /* A value. */\n`)}};\n`;

function files(count: number, name: (n: number) => string, make: (n: number) => string): Files {
  return Object.fromEntries(times(count, (n) => [name(n), make(n)]));
}

const cases: Record<string, ScalingCase> = {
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

function measure({ source, command = "build" }: ScalingCase, size: number) {
  const folder = mkdtempSync(join(tmpdir(), "kerndoc-scaling-"));
  try {
    for (const [path, text] of Object.entries(source(size))) {
      mkdirSync(dirname(join(folder, "in", path)), { recursive: true });
      writeFileSync(join(folder, "in", path), text);
    }
    const out = command === "build" ? ["--out", join(folder, "out")] : [];
    return timedKerndoc([command, join(folder, "in"), ...out, "--no-cache", "--jobs", "1"]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
const rows = chosen.map((name) => {
  const one = cases[name];
  if (!one) throw new Error(`there is no case "${name}", only ${Object.keys(cases).join(", ")}`);
  const { size } = one;
  const [start, small, large] = [measure(one, 1), measure(one, size), measure(one, 10 * size)];
  console.error(`${name}: ${large.cpuSeconds.toFixed(2)} s at ${10 * size}`);
  // Processor time, unlike the clock's, means the same on a busy machine.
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
