// The examples of docs/types.md, as they are written there.
import { closeSync, existsSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratch, writeFiles } from "../../support/cli.js";
import { fixtureTree, generate, load, repository, resolutions, tsc } from "./generated.js";

function examples(): string {
  const manual = readFileSync(join(repository, "docs/types.md"), "utf8");
  const blocks = [...manual.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)];
  const folder = scratch(Object.fromEntries(blocks.map(([, name, code]) => [name, code])));
  generate([fixtureTree], join(folder, "kernel"));
  return folder;
}

function withPackages(folder: string): string {
  symlinkSync(join(repository, "node_modules"), join(folder, "node_modules"));
  return folder;
}

test("the examples pass tsc", () => {
  const flags = [...resolutions.bundler, "--target", "es2022", "--types", "node", "--skipLibCheck"];
  expect(tsc(withPackages(examples()), "--noEmit", ...flags)).toBe("");
});

const hasPty =
  process.platform === "linux" && /^(x64|arm64)$/.test(process.arch) && existsSync("/dev/ptmx");

test.runIf(hasPty)(
  "a pseudo-terminal tells its number, and keeps the size that it is given",
  () => {
    const paths = [
      "ioctl",
      "terminal",
      "kernel/asm/ioctls",
      "kernel/asm/termios",
      "kernel/scalars",
    ];
    const { ioctl, terminalSize, TIOCGPTN, TIOCSWINSZ, winsize, u32 } = Object.assign(
      {},
      ...Object.values(load(withPackages(examples()), paths)),
    );
    const fd = openSync("/dev/ptmx", "r+");
    onTestFinished(() => closeSync(fd));
    const { value } = ioctl(fd, TIOCGPTN, u32, { value: 0xffffffff });
    expect(existsSync(`/dev/pts/${value}`)).toBe(true);
    ioctl(fd, TIOCSWINSZ, winsize, { ws_row: 43, ws_col: 132 });
    expect(terminalSize(fd)).toBe("132x43");
  },
);

test("the formats of a camera are listed, with a stand-in for its driver", () => {
  const folder = examples();
  writeFiles(folder, {
    "ioctl.ts": `
      const answers = {
        v4l2_fmtdesc: () => [{ description: "YUYV", pixelformat: 0 }, { description: "MJPEG", pixelformat: 1 }],
        v4l2_frmsizeenum: ({ pixel_format }) => [
          [{ type: 1, discrete: { width: 640, height: 480 } }],
          [{ type: 3, stepwise: { max_width: 1920, max_height: 1080 } }],
        ][pixel_format],
      };
      export function ioctl(fd, request, codec, value) {
        const bytes = codec.encode(value);
        const answer = answers[codec.name](codec.decode(bytes))[value.index];
        if (!answer) throw { errno: ${constants.errno.EINVAL} };
        codec.update(answer, bytes);
        return codec.decode(bytes);
      }`,
  });
  const { formats } = load(folder, ["camera"]).camera;
  expect([...formats(0)]).toEqual(["YUYV: 640x480", "MJPEG: up to 1920x1080"]);
});
