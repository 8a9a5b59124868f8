// `npm start`, in a copy of the files that it reads. The bundle and the packages are linked in.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { repository } from "../support/repository.js";
import { searchSite } from "../support/search.js";
import { brokenLinks, contentsOf } from "../support/site.js";

const inputs = [
  ...[".gitignore", "LICENSE", "README.md", "package.json", "scripts/example.mjs"],
  ...["docs", "site/example", "site/manual", "sources"],
];

test("npm start builds the example and the manual, and leaves the clone clean", async () => {
  const { scripts, version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(scripts.start).toBe("node scripts/bundle.mjs && node scripts/example.mjs");
  const { folder, git, commit } = repository({ "README.md": "" });
  for (const path of inputs) cpSync(path, join(folder, path), { recursive: true });
  for (const path of ["dist", "node_modules"]) symlinkSync(resolve(path), join(folder, path));
  commit("clone");

  // The script gives every command `--strict`, so any warning ends it.
  const env = { ...process.env, XDG_CACHE_HOME: scratch() };
  execFileSync(process.execPath, ["scripts/example.mjs"], { cwd: folder, env, stdio: "pipe" });
  expect(git("status", "--porcelain")).toBe("");

  const site = contentsOf(join(folder, "site/dist"));
  expect(brokenLinks(site)).toEqual([]);
  expect(site["index.html"]).toContain('href="manual/index.html"');
  expect(/href="[^"]*docs\/[^"]*"/.exec(site["manual/index.html"] ?? "")?.[0]).toContain(
    "/guides/",
  );
  // Pages that the table of contents leaves out would be listed here.
  expect(Object.keys(site)).not.toContain(`manual/${version}/_other.html`);
  const found = await searchSite(join(folder, "site/dist/manual", version), "hosting a site");
  expect(JSON.stringify(found)).toContain("docs/guides/host");
}, 600_000);
