import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";
import { repository } from "../support/repository.js";
import { edit, example, exampleCopy, serve, soon } from "../support/serve.js";
import { build, contentsOf } from "../support/site.js";

const overview = "Documentation/userspace-api/lantern/overview.rst";
const overviewPage = "3.0/userspace-api/lantern/overview.html";

type Server = Awaited<ReturnType<typeof serve>>;

async function expectCleanBuild({ url, temporary }: Server, args: string[]) {
  const clean = scratch();
  build([...args, "--no-cache"], clean);
  const expected = contentsOf(clean);
  const folder = join(temporary, readdirSync(temporary)[0] ?? "");
  await soon(() => contentsOf(folder)).toEqual(expected);
  const served = async (path: string) => {
    const bytes = Buffer.from(await (await fetch(url + path)).arrayBuffer());
    return bytes.toString("latin1").replace(/<script src="\/_live\/.*$/, "");
  };
  for (const path of Object.keys(expected).filter((path) => !path.startsWith("."))) {
    await soon(() => served(path)).toBe(expected[path]);
  }
  expect(Object.values(expected).join()).not.toContain("_live/");
}

test("every kind of change is seen, and the site settles to that of a clean build", async () => {
  const tree = exampleCopy();
  const sources = [example("2.0"), tree];
  const server = await serve(sources);
  const seen = async (change: () => void) => {
    const rebuilt = server.prints(/Rebuilt/);
    change();
    await rebuilt;
  };
  await seen(() => edit(tree, overview, "Controllers and lamps", "Lamps, chiefly"));
  await soon(() => server.text("3.0/index.html")).toContain("Lamps, chiefly");

  await seen(() => edit(tree, "drivers/lantern/core.c", "starts dark", "starts lit"));
  await soon(() => server.text("3.0/driver-api/lantern.html")).toContain("starts lit");

  writeFiles(tree, { "Documentation/new/deep/page.rst": "Newcomer\n========\n" });
  await soon(() => server.text("3.0/new/deep/page.html")).toContain("Newcomer");
  writeFiles(tree, { "Documentation/new/deep/page.rst": "Old hand\n========\n" });
  await soon(() => server.text("3.0/new/deep/page.html")).toContain("Old hand");

  rmSync(join(tree, "Documentation/userspace-api/lantern/lantern-ioc-dqevent.rst"));
  const deleted = "3.0/userspace-api/lantern/lantern-ioc-dqevent.html";
  await soon(() => server.text(deleted)).toContain("No such page");
  await expectCleanBuild(server, sources);

  await seen(() => edit(tree, "include/uapi/linux/lantern.h", "'L', 1,", "'L', 9,"));
  await seen(() =>
    edit(tree, "Documentation/userspace-api/lantern/controller.svg", "Lamp 0", "Bulb 0"),
  );
  await expectCleanBuild(server, sources);
});

test("a file that was missing, one behind a link, and a folder that is replaced are followed", async () => {
  const tree = exampleCopy();
  const page = "Top\n===\n\n.. include:: ../far/away.txt\n\n.. include:: linked.txt\n";
  writeFiles(tree, { "Documentation/index.rst": page, "real/text.txt": "First target" });
  symlinkSync("../real/text.txt", join(tree, "Documentation/linked.txt"));
  const { text } = await serve([tree]);

  for (const words of ["Second target", "Third target"]) {
    writeFiles(tree, { "real/text.txt": words });
    await soon(() => text("3.0/")).toContain(words);
  }
  writeFiles(tree, { "far/away.txt": "Here at last" });
  await soon(() => text("3.0/")).toContain("Here at last");

  renameSync(join(tree, "drivers"), join(tree, "drivers.old"));
  cpSync(join(tree, "drivers.old"), join(tree, "drivers"), { recursive: true });
  for (const [before, after] of [
    ["dark", "dim"],
    ["dim", "bright"],
  ]) {
    edit(tree, "drivers/lantern/core.c", `starts ${before}`, `starts ${after}`);
    await soon(() => text("3.0/driver-api/lantern.html")).toContain(`starts ${after}`);
  }
});

test("a page is previewed before the build that follows has ended", async () => {
  const tree = exampleCopy();
  const { url, text, temporary } = await serve([tree]);
  // A build waits for the lock on its folder, which this process now takes.
  const lock = join(temporary, readdirSync(temporary)[0] ?? "", ".kerndoc-lock");
  await soon(() => symlinkSync(`${process.pid}@${hostname()}`, lock)).toBeUndefined();
  for (const [before, after] of [
    ["dark", "dim"],
    ["dim", "bright"],
  ]) {
    edit(tree, "drivers/lantern/core.c", `starts ${before}`, `starts ${after}`);
    await soon(() => text("3.0/driver-api/lantern.html")).toContain(`starts ${after}`);
  }
  edit(tree, overview, "A first light", "An early light");
  await soon(() => text(overviewPage)).toContain("An early light");
  const preview = await text(overviewPage);
  const copy = `${url}3.0/_sources/userspace-api/lantern/overview.rst.txt`;
  expect(await (await fetch(copy)).text()).toContain("A first light");

  rmSync(lock);
  await soon(async () => (await fetch(copy)).text()).toContain("An early light");
  expect(await text(overviewPage)).toBe(preview);
});

test("the patch, the configuration, its CSS and its templates are watched, faults and all", async () => {
  const patch = (to: string, from = "The Lantern subsystem") =>
    `--- a/Documentation/index.rst\n+++ b/Documentation/index.rst\n@@ -1,3 +1,3 @@\n` +
    ` ${"=".repeat(21)}\n-${from}\n+${to}\n ${"=".repeat(21)}\n`;
  const config = (title: string) =>
    JSON.stringify({ site: { title, css: "look.css", templates: "layouts" } });
  const folder = scratch({
    "kerndoc.config.json": config("First title"),
    "look.css": "p { color: red }",
    "change.patch": patch("Patched once"),
  });
  mkdirSync(join(folder, "layouts"));
  const { text, output } = await serve([example("3.0"), "--patch", "change.patch"], folder);
  expect(await text("3.0/")).toContain("Patched once");

  writeFiles(folder, { "change.patch": patch("Patched twice", "No such line") });
  await soon(() => output.stderr).toContain("kerndoc: change.patch");
  expect(await text("3.0/")).toContain("Patched once");
  writeFiles(folder, { "change.patch": patch("Patched twice") });
  await soon(() => text("3.0/")).toContain("Patched twice");

  writeFiles(folder, { "look.css": "p { color: blue }" });
  await soon(() => text("_static/custom.css")).toContain("blue");

  writeFiles(folder, { "layouts/page.html": "<p>Half a layout" });
  await soon(() => output.stderr).toContain("a layout needs");
  writeFiles(folder, { "layouts/page.html": "<p>Whole layout</p><!-- slot: article -->" });
  await soon(() => text("3.0/")).toContain("Whole layout");

  writeFiles(folder, { "kerndoc.config.json": config("Second title") });
  await soon(() => text("")).toContain("Second title");
});

test("a document given alone is served and watched", async () => {
  const folder = scratch({ "notes.rst": "Notes\n=====\n\nFirst draft\n" });
  const { text } = await serve(["mine=notes.rst"], folder);
  edit(folder, "notes.rst", "First", "Second");
  await soon(() => text("mine/notes.html")).toContain("Second draft");
});

test("the terminal shows each diagnostic once, even when an edit moves it", async () => {
  const tree = exampleCopy();
  const { output } = await serve([tree]);
  edit(tree, overview, "This program", ":ref:`nowhere` This program");
  await soon(() => output.stdout).toContain("with 1 warning");
  edit(tree, overview, "Each controller", ":ref:`elsewhere`\n\nEach controller");
  await soon(() => output.stdout).toContain("with 2 warnings");
  await soon(() => output.stderr.match(/no label "\w+"/g)).toEqual([
    'no label "nowhere"',
    'no label "elsewhere"',
  ]);
});

test("a project is served by its configuration, and again when that changes", async () => {
  const config = (later: string) => ({
    "kerndoc.config.json": JSON.stringify({
      documentation: "manual",
      aliases: { directives: { later } },
    }),
  });
  const top = scratch({
    ...config("note"),
    "manual/index.rst": "Top\n===\n\n.. later:: descale\n\n.. kernel-doc:: src/kettle.c\n",
    "src/kettle.c": "/**\n * boil() - heats the water\n */\nvoid boil(void);\n",
  });
  const { text } = await serve(["v=."], top);
  expect(await text("v/index.html")).toMatch(/Note.*descale.*heats the water/s);
  edit(top, "src/kettle.c", "the water", "the milk");
  await soon(() => text("v/index.html")).toContain("heats the milk");
  writeFiles(top, config("warning"));
  await soon(() => text("v/index.html")).toMatch(/Warning.*descale/s);
});

test("a git ref is served by the configuration as it is now", async () => {
  const config = (documentation: string, later: string) => ({
    "kerndoc.config.json": JSON.stringify({ documentation, aliases: { directives: { later } } }),
  });
  const { folder } = repository({
    "manual/index.rst": "Manual\n======\n\n.. later:: descale\n",
    "guide/index.rst": "Guide\n=====\n\n.. later:: rinse\n",
  });
  const cwd = scratch(config("manual", "note"));
  const { text } = await serve([`v=${folder}#v1`], cwd);
  expect(await text("v/index.html")).toMatch(/Note.*descale/s);
  writeFiles(cwd, config("manual", "warning"));
  await soon(() => text("v/index.html")).toMatch(/Warning.*descale/s);
  writeFiles(cwd, config("guide", "warning"));
  await soon(() => text("v/index.html")).toMatch(/Warning.*rinse/s);
});
