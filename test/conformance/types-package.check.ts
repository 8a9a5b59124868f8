// A package of 6.12 as its user gets it: packed, installed in an empty folder, and run from there
// against this machine's kernel, with the examples of docs/calls.md. They only read.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examplesOn, generate, repository, resolutions } from "../emit/typescript/generated.js";
import { scratch, writeFiles } from "../support/cli.js";
import { kernel } from "../support/corpus.js";
import { need } from "../support/need.js";
import { linux } from "../support/prerequisites.js";

const program = `
import { fsyncSync, mkdirSync, mkdtempSync, openSync, writeSync } from "node:fs";
import { v4l2_buffer } from "linux-api/arm/linux/videodev2";
import { encodeWithPointers, syscall } from "linux-api/calls";
import { AT_FDCWD, O_DIRECTORY } from "linux-api/linux/fcntl";
import * as socket from "linux-api/sys/socket";
import { SYS_openat, SYS_recvmsg, SYS_socketpair } from "linux-api/sys/syscall";
import { sendDescriptor } from "./descriptor.js";
import { entries } from "./folder.js";
import { extents } from "./extents.js";
import { interfaces } from "./interfaces.js";
import { status } from "./status.js";
import { nextCreated } from "./watch.js";

const folder = mkdtempSync("watched-");
const waiting = nextCreated(folder);
mkdirSync(folder + "/new");
const [created] = await waiting;

const fd = openSync(folder + "/file", "w");
const size = writeSync(fd, new Uint8Array(100_000).fill(1));
fsyncSync(fd);
let mapped: number | string;
try {
  mapped = extents(fd, size, 64).reduce((sum, { fe_length }) => sum + Number(fe_length), 0);
} catch (error) {
  mapped = String(error);
}

// The folder is listed through a descriptor that came over a pair of sockets.
const pair = new Int32Array(2);
syscall(SYS_socketpair, socket.AF_UNIX, socket.SOCK_STREAM, 0, pair);
sendDescriptor(pair[0]!, syscall(SYS_openat, AT_FDCWD, folder, O_DIRECTORY, 0), Uint8Array.of(7));
const [byte, control] = [new Uint8Array(1), new Uint8Array(socket.CMSG_SPACE(4))];
const room = { msg_iov: { iov_base: byte, iov_len: 1 }, msg_iovlen: 1, msg_control: control, msg_controllen: control.length };
syscall(SYS_recvmsg, pair[1]!, encodeWithPointers(socket.msghdr, room), 0);
const [received] = new Int32Array(socket.cmsghdr.decode(control).cmsg_data.buffer);
const listed = [byte[0], ...Array.from(entries(received!), ({ d_name }) => d_name).sort()];

const { stx_size, stx_ino } = status(folder + "/file");
const file = { path: folder + "/file", size: Number(stx_size), inode: String(stx_ino) };
console.log(JSON.stringify({ created, listed, mapped, file, interfaces: interfaces(), onArm: v4l2_buffer.size }));
`;

const runtimes = { node: [], bun: [], deno: ["run", "--allow-all"] };

test("a package for three architectures passes tsc, and its examples run on Node, Bun and Deno", () => {
  need(linux("x64", "arm64"));
  const examples = { ...examplesOn("calls.md"), "program.ts": program };
  // Only the headers that they import: npm takes long over the ten thousand files of all.
  const imported = Object.values(examples)
    .join()
    .match(/(?<=linux-api\/)(?:(?:linux|asm|sys)\/\w+|dirent)/g);
  const headers = [...new Set(imported)].flatMap((path) => ["--header", `${path}.h`]);
  const flags = ["--package", "linux-api", "--arch", "x86_64,arm64,arm"];
  const made = generate([kernel("linux-6.12"), ...flags, ...headers]);

  const cwd = scratch({ "package.json": '{ "private": true, "type": "module" }' });
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DENO_DIR: scratch(), DO_NOT_TRACK: "1" };
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
  const tarball = run("npm", "pack", "--silent", made);
  run("npm", "install", `./${tarball}`, "koffi@3", "@types/node@20", "bun@1", "deno@2");
  writeFiles(cwd, examples);
  const strictly = ["--strict", ...resolutions.nodenext, "--target", "es2022", "--types", "node"];
  run(join(repository, "node_modules/.bin/tsc"), ...strictly, ...Object.keys(examples));

  for (const [runtime, args] of Object.entries(runtimes)) {
    const command = runtime === "node" ? process.execPath : join(cwd, "node_modules/.bin", runtime);
    const { created, listed, mapped, file, interfaces, onArm } = JSON.parse(
      run(command, ...args, "program.js"),
    );
    expect(created, runtime).toEqual({ name: "new", flags: ["IN_CREATE", "IN_ISDIR"] });
    expect(listed, runtime).toEqual([7, ".", "..", "file", "new"]);
    const { ino } = statSync(join(cwd, file.path), { bigint: true });
    expect(file, runtime).toMatchObject({ size: 100_000, inode: String(ino) });
    expect(interfaces, runtime).toContain("lo");
    expect(onArm, runtime).toBe(68);
    if (/ENOTSUP/.test(mapped)) console.log(`${runtime}: this file system has no FS_IOC_FIEMAP`);
    else expect(mapped, runtime).toBeGreaterThanOrEqual(100_000);
  }
});
