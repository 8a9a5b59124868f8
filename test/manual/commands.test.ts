// Does all that the README and each guide tell a reader to do, in order, on the example. With
// `--update`, an output that a page shows is replaced by what the command now prints.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeFiles } from "../support/cli.js";
import { need } from "../support/need.js";
import { linux, tool } from "../support/prerequisites.js";
import { serve } from "../support/serve.js";
import { Reader } from "./reader.js";
import { agrees, type Command, corrected, stepsOf } from "./transcript.js";

const pages = ["README.md", ...readdirSync("docs/guides").map((name) => `docs/guides/${name}`)];
const read = (path: string) => readFileSync(path, "utf8");

/** The commands that cannot run here, and the file that covers each. */
const notRun: Record<string, string> = {
  "npm install -g git+URL#COMMIT": "test/conformance/install.check.ts",
  "npm install -g ./kerndoc-0.1.0.tgz": "test/conformance/install.check.ts",
  "npm ci && npm start": "test/manual/start.test.ts",
  "npm ci && npm test": ".ci/run",
  // These are among kerndoc's own packages, which the reader's home folder links to.
  "npm install koffi typescript @types/node": "test/manual/reader.ts",
};

/** What the example has in place of real names and files. Such a command's output is not compared. */
const inExample = {
  "--only media": "--only userspace-api/lantern",
  "linux/videodev2.h": "linux/lantern.h",
  "series.mbox": "~/kerndoc/sources/fade.patch",
  "capture.c": "~/kerndoc/sources/dimmest.c",
  v4l2_subdev_frame_size_enum: "lantern_level_enum",
  VIDIOC_QUERYCAP: "LANTERN_IOC_QUERYCAP",
};

test.for(pages)("the commands of %s do what it shows", { timeout: 600_000 }, async (page) => {
  // The pages call the kernel, and use GNU sed.
  need(linux("x64", "arm64"), tool("git"));
  const markdown = read(page);
  const steps = stepsOf(markdown);
  const reader = new Reader();
  // The README asks this file before it tells how to make it.
  if (page === "README.md") reader.prepare("kerndoc timeline ~/linux#.. --out linux.timeline");

  const outputs = new Map<Command, string>();
  for (const [n, step] of steps.entries()) {
    if ("path" in step) {
      writeFiles(reader.folder, { [step.path]: step.content });
      continue;
    }
    if (step.command in notRun) continue;
    const command = Object.entries(inExample).reduce(
      (text, [real, invented]) => text.replaceAll(real, invented),
      step.command,
    );
    const { status, printed } = command.startsWith("kerndoc serve ")
      ? await serveAndStop(command, reader)
      : reader.type(command);
    // A command may fail only where the page goes on to show its status.
    const next = steps[n + 1];
    if (!(next && "command" in next && next.command === "echo $?")) {
      expect.soft(status, `${page}:${step.line}: ${command}\n${printed}`).toBe(0);
    }
    if (command === step.command) outputs.set(step, printed);
  }
  await expect(corrected(markdown, outputs)).toMatchFileSnapshot(`../../${page}`);
});

/** The server takes a free port, and what it prints is told as if it had the usual one. */
async function serveAndStop(command: string, reader: Reader) {
  const [, , ...args] = reader.prepare(`printf '%s\\n' ${command}`).trimEnd().split("\n");
  const server = await serve(args, reader.folder);
  expect(await server.text("")).toContain("lantern-ioc-querycap.html");
  const status = await server.stop();
  const { stderr, stdout } = server.output;
  return { status, printed: (stderr + stdout).replace(server.url, "http://127.0.0.1:8000/") };
}

const commandsOf = (page: string) =>
  stepsOf(read(page)).flatMap((step) => ("command" in step ? [step.command] : []));

test("each command that is not run is still shown, and what covers it still exists", () => {
  expect(pages.flatMap(commandsOf)).toEqual(expect.arrayContaining(Object.keys(notRun)));
  expect(Object.values(notRun).filter((file) => !existsSync(file))).toEqual([]);
});

test("each TypeScript file that is shown is compiled and run", () => {
  const programs = pages.flatMap((page) =>
    stepsOf(read(page)).flatMap((step) =>
      "path" in step && step.path.endsWith(".ts") ? [{ page, name: step.path.slice(0, -3) }] : [],
    ),
  );
  expect(programs).not.toEqual([]);
  for (const { page, name } of programs) {
    expect(commandsOf(page).join("\n")).toMatch(new RegExp(`tsc .*${name}.ts && node ${name}.js`));
  }
});

test("a block of code that would not be run is refused", () => {
  for (const block of ["```\nls\n```", "```bash\nls\n```", "```console\nls\n```", "    ls"]) {
    expect(() => stepsOf(block)).toThrow("the block at line 1");
  }
});

test("an output agrees only if all that it leaves out is marked", () => {
  const printed = "one\ntwo in 2 s\nthree\n";
  expect(agrees(["one", "two in ... s", "three"], printed)).toBe(true);
  expect(agrees(["...", "three"], printed)).toBe(true);
  expect(agrees(["one", "three"], printed)).toBe(false);
  expect(agrees(["...", "two in ... s"], printed)).toBe(false);
  expect(agrees([], printed)).toBe(false);
});
