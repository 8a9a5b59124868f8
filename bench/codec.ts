// Times the generated codec of `v4l2_buffer` against hand-written DataView code for x86_64.
//   npm run bench:codec -- [--package]
// The two take turns within one run and processor time counts, garbage collection included, so
// the ratio holds on a busy machine too.
// Exits with 1 if encoding and decoding takes over 1.5 times as long.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { fetchKernels, kernelPath } from "../test/support/kernels.js";
import { reasonToSkip, tree } from "../test/support/prerequisites.js";
import { bin } from "../test/support/programs.js";
import { median } from "./measure.js";

const budget = 1.5;
const rounds = 15;
const calls = 50_000;

/** It checks nothing, and is told which member of each union to write. */
const byHand = {
  encode(buffer: V4l2Buffer) {
    const { timestamp, timecode } = buffer;
    const bytes = new Uint8Array(88);
    const view = new DataView(bytes.buffer);
    view.setUint32(0, buffer.index, true);
    view.setUint32(4, buffer.type, true);
    view.setUint32(8, buffer.bytesused, true);
    view.setUint32(12, buffer.flags, true);
    view.setUint32(16, buffer.field, true);
    view.setBigInt64(24, timestamp.tv_sec, true);
    view.setBigInt64(32, timestamp.tv_usec, true);
    view.setUint32(40, timecode.type, true);
    view.setUint32(44, timecode.flags, true);
    view.setUint8(48, timecode.frames);
    view.setUint8(49, timecode.seconds);
    view.setUint8(50, timecode.minutes);
    view.setUint8(51, timecode.hours);
    bytes.set(timecode.userbits, 52);
    view.setUint32(56, buffer.sequence, true);
    view.setUint32(60, buffer.memory, true);
    view.setBigUint64(64, buffer.m.userptr, true);
    view.setUint32(72, buffer.length, true);
    view.setUint32(76, buffer.reserved2, true);
    view.setInt32(80, buffer.request_fd, true);
    return bytes;
  },
  decode(bytes: Uint8Array) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    return {
      index: view.getUint32(0, true),
      type: view.getUint32(4, true),
      bytesused: view.getUint32(8, true),
      flags: view.getUint32(12, true),
      field: view.getUint32(16, true),
      timestamp: { tv_sec: view.getBigInt64(24, true), tv_usec: view.getBigInt64(32, true) },
      timecode: {
        type: view.getUint32(40, true),
        flags: view.getUint32(44, true),
        frames: view.getUint8(48),
        seconds: view.getUint8(49),
        minutes: view.getUint8(50),
        hours: view.getUint8(51),
        userbits: bytes.slice(52, 56),
      },
      sequence: view.getUint32(56, true),
      memory: view.getUint32(60, true),
      m: {
        offset: view.getUint32(64, true),
        userptr: view.getBigUint64(64, true),
        planes: view.getBigUint64(64, true),
        fd: view.getInt32(64, true),
      },
      length: view.getUint32(72, true),
      reserved2: view.getUint32(76, true),
      request_fd: view.getInt32(80, true),
      reserved: view.getUint32(80, true),
    };
  },
};

const buffer = {
  index: 3,
  type: 1,
  bytesused: 614400,
  flags: 0x2001,
  field: 1,
  timestamp: { tv_sec: 1700000000n, tv_usec: 250000n },
  timecode: {
    type: 2,
    flags: 1,
    frames: 24,
    seconds: 59,
    minutes: 4,
    hours: 1,
    userbits: Uint8Array.of(1, 2, 3, 4),
  },
  sequence: 77,
  memory: 2,
  m: { userptr: 0x7f0012345000n },
  length: 614400,
  reserved2: 0,
  request_fd: 5,
};

type V4l2Buffer = typeof buffer;

/** `entry` is the module that `kerndoc types` writes with `more` flags. */
async function generatedCodec(entry: string, ...more: string[]): Promise<typeof byHand> {
  const out = mkdtempSync(join(tmpdir(), "kerndoc-bench-"));
  try {
    const source = kernelPath("linux-6.12");
    const flags = ["--only", "media", "--header", "linux/videodev2.h", "--quiet", "--out", out];
    execFileSync(process.execPath, [bin, "types", source, ...flags, ...more], { stdio: "pipe" });
    const outfile = join(out, "bundle.mjs");
    await build({ entryPoints: [join(out, entry)], bundle: true, format: "esm", outfile });
    return (await import(pathToFileURL(outfile).href)).v4l2_buffer;
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** Results go here, so that the compiler cannot leave out the work. */
const results: unknown[] = [];

/** The nanoseconds of processor time that one call of `task` takes. */
function nanosecondsOf(task: () => unknown, slot: number): number {
  const start = process.cpuUsage();
  for (let call = 0; call < calls; call++) results[slot] = task();
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / calls;
}

/** Prints and returns how many times as long the generated code takes, in the median round. */
function compare(name: string, generated: () => unknown, written: () => unknown): number {
  const turns = Array.from({ length: rounds }, () => ({
    generated: nanosecondsOf(generated, 0),
    written: nanosecondsOf(written, 1),
  }));
  const ours = median(turns.map((turn) => turn.generated));
  const theirs = median(turns.map((turn) => turn.written));
  const times = `${ours.toFixed(0)} ns generated, ${theirs.toFixed(0)} ns by hand`;
  console.log(`${name}: ${times}, ratio ${(ours / theirs).toFixed(2)}`);
  return ours / theirs;
}

const { values: flags } = parseArgs({ options: { package: { type: "boolean" } } });
fetchKernels();
const skipped = reasonToSkip([tree("linux-6.12")]);
if (skipped) {
  console.log(`Skipped: ${skipped}.`);
  process.exit();
}
const codec = flags.package
  ? await generatedCodec("x86_64/linux/videodev2.js", "--package", "bench")
  : await generatedCodec("linux/videodev2.ts");
const bytes = byHand.encode(buffer);
assert.deepEqual(codec.encode(buffer), bytes);
assert.deepEqual(structuredClone(codec.decode(bytes)), byHand.decode(bytes));

compare(
  "encode",
  () => codec.encode(buffer),
  () => byHand.encode(buffer),
);
compare(
  "decode",
  () => codec.decode(bytes),
  () => byHand.decode(bytes),
);
const ratios = [
  compare(
    "encode, then decode",
    () => codec.decode(codec.encode(buffer)),
    () => byHand.decode(byHand.encode(buffer)),
  ),
  compare(
    "decode, then encode",
    () => codec.encode(codec.decode(bytes)),
    () => byHand.encode(byHand.decode(bytes)),
  ),
];
if (Math.max(...ratios) > budget) process.exitCode = 1;
