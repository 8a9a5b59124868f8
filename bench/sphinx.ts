import { execFileSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { type Sample, timed } from "./measure.js";
import { emptyFolder } from "./workspace.js";

/**
 * Times the kernel's own `make htmldocs`, of one book or of all, into a scratch folder. Without a
 * job server, the kernel's Makefile lets Sphinx use every core.
 */
export function sphinxBuild(
  kernel: string,
  options: { book?: string; path?: string } = {},
): Sample {
  const { book, path = process.env.PATH ?? "" } = options;
  const env = { PATH: path, MAKEFLAGS: "", PYTHONDONTWRITEBYTECODE: "1" };
  const out = emptyFolder();
  const books = book ? [`SPHINXDIRS=${book}`] : [];
  const sample = timed("make", ["-C", kernel, `O=${out}`, ...books, "htmldocs"], { env });
  const files = readdirSync(out, { recursive: true, encoding: "utf8" });
  const pages = files.filter((file) => file.endsWith(".html")).length;
  // If the Makefile finds no Sphinx that it can use, it says so and succeeds.
  if (pages === 0) throw new Error(`make htmldocs made no pages:\n${sample.stderr}`);
  const version = execFileSync("sphinx-build", ["--version"], { env: { ...process.env, ...env } });
  const cpu = `${sample.cpuSeconds.toFixed(0)} s of processor time`;
  console.error(`${String(version).trim()} made ${pages} pages in ${cpu}`);
  rmSync(out, { recursive: true });
  return sample;
}
