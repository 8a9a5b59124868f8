// The examples of docs/calls.md that the fixtures have the headers for. The conformance run has all.
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { device, linux } from "../../support/prerequisites.js";
import { examplesOn, fixtureTree, generate, run, tscOn, withKoffi } from "./generated.js";

function examples(): string {
  const folder = withKoffi(scratch({ "package.json": '{ "type": "module" }' }));
  const flags = ["--package", "linux-api", "--arch", "x86_64,arm64"];
  generate([fixtureTree, ...flags], join(folder, "node_modules/linux-api"));
  for (const [name, code] of Object.entries(examplesOn("calls.md"))) {
    const script = transformSync(code, { loader: "ts" }).code;
    writeFiles(folder, { [name]: code, [name.replace(/ts$/, "js")]: script });
  }
  return folder;
}

test("the examples pass tsc", () => {
  expect(tscOn(examples(), "terminal.ts", "camera.ts")).toBe("");
});

test("a pseudo-terminal tells its number, and keeps the size that it is given", () => {
  need(linux("x64"), device("/dev/ptmx"));
  const script = `
      import { existsSync, openSync } from "node:fs";
      import { TIOCGPTN, TIOCSWINSZ, winsize } from "linux-api/asm/termios";
      import { ioctl } from "linux-api/calls";
      import { terminalSize } from "./terminal.js";
      const fd = openSync("/dev/ptmx", "r+");
      const { value } = ioctl(fd, TIOCGPTN, { value: 0xffffffff });
      ioctl(fd, TIOCSWINSZ, winsize, { ws_row: 43, ws_col: 132 });
      console.log(existsSync("/dev/pts/" + value), terminalSize(fd));`;
  expect(run(examples(), script)).toBe("true 132x43\n");
});

test("the formats of a camera are listed, with a stand-in for its driver", () => {
  need(linux("x64", "arm64"));
  const folder = examples();
  writeFiles(folder, {
    "node_modules/linux-api/calls.js": `
      import { ioctlsWith } from "./runtime.js";
      const answers = {
        v4l2_fmtdesc: () => [{ description: "YUYV", pixelformat: 0 }, { description: "MJPEG", pixelformat: 1 }],
        v4l2_frmsizeenum: ({ pixel_format }) => [
          [{ type: 1, discrete: { width: 640, height: 480 } }],
          [{ type: 3, stepwise: { max_width: 1920, max_height: 1080 } }],
        ][pixel_format],
      };
      export function ioctl(fd, request, value) {
        const [{ codec }] = ioctlsWith(request);
        const bytes = codec.encode(value);
        const answer = answers[codec.name](codec.decode(bytes))[value.index];
        if (!answer) throw Object.assign(new Error(), { code: "EINVAL" });
        codec.update(answer, bytes);
        return codec.decode(bytes);
      }`,
  });
  const script = 'import { formats } from "./camera.js"; console.log([...formats(0)].join());';
  expect(run(folder, script)).toBe("YUYV: 640x480,MJPEG: up to 1920x1080\n");
});
