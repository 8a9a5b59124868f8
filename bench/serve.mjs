// How long an author waits: from a save until Chromium has loaded the page with the new words.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { launchChromium } from "../test/support/chromium.mjs";
import { saveByRenaming, startServer } from "../test/support/server.mjs";

/** Each edit puts a new word in front of `before`. */
const edits = {
  page: {
    file: "Documentation/userspace-api/media/v4l/vidioc-g-fmt.rst",
    before: "These ioctls",
    page: "userspace-api/media/v4l/vidioc-g-fmt.html",
  },
  comment: {
    file: "include/media/v4l2-subdev.h",
    before: "describes a V4L2 sub-device",
    page: "driver-api/media/v4l2-subdev.html",
  },
};

/**
 * Serves a copy of a whole kernel tree, and returns the milliseconds that each of `runs` saves took,
 * as `{page, comment}`: of an .rst file, and of a kernel-doc comment.
 */
export async function measureServe(tree, { runs }) {
  const scratch = mkdtempSync(join(tmpdir(), "kerndoc-bench-"));
  const copy = join(scratch, "linux");
  let server;
  let browser;
  try {
    copyTree(tree, copy);
    browser = await launchChromium();
    server = startServer([`linux=${copy}`, "--no-cache", "--quiet"]);
    const top = `${await server.ready()}linux/`;
    const times = {};
    for (const [name, edit] of Object.entries(edits)) {
      const tab = await browser.newPage();
      await tab.goto(top + edit.page);
      // No author saves within a second of opening the page.
      await setTimeout(1000);
      times[name] = [];
      for (let run = 0; run < runs; run++)
        times[name].push(await timeSave(copy, edit, tab, server));
      await tab.close();
    }
    return times;
  } finally {
    await Promise.all([server?.stop(), browser?.close()]);
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Hard links cost nothing, and a save by renaming never writes through them. */
function copyTree(tree, copy) {
  try {
    execFileSync("cp", ["-al", `${tree}/.`, copy], { stdio: "ignore" });
  } catch {
    rmSync(copy, { recursive: true, force: true });
    execFileSync("cp", ["-a", `${tree}/.`, copy]);
  }
}

let saves = 0;

async function timeSave(tree, { file, before }, tab, server) {
  const word = `saved${++saves}times`;
  const text = readFileSync(join(tree, file), "utf8");
  if (!text.includes(before)) throw new Error(`${file} does not say "${before}"`);
  const rebuilt = server.prints(/Rebuilt/);
  const loaded = tab.waitForEvent("load").then(() => performance.now());
  const saved = performance.now();
  saveByRenaming(join(tree, file), text.replace(before, `${word} ${before}`));
  const [end] = await Promise.all([loaded, rebuilt]);
  if (!(await tab.content()).includes(word)) throw new Error(`the page lacks the edit of ${file}`);
  return end - saved;
}
