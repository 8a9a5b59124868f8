// The examples of docs/netlink.md, as they are written there. They only read.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { scratch } from "../../support/cli.js";
import { examplesOn, generate, load, repository, resolutions, tsc } from "./generated.js";

/** With the modules of `source`, and of `more` families. Gives the exports of all of them. */
export function runNetlinkExamples(source: string, more: string[] = []) {
  const folder = scratch(examplesOn("netlink.md"));
  const families = ["rt-link", "nlctrl", ...more].map((name) => `netlink/${name}`);
  const headers = [...families, "sys/socket.h", "sys/syscall.h"].flatMap((one) => [
    "--header",
    one,
  ]);
  generate([source, "--calls", ...headers], join(folder, "kernel"));
  symlinkSync(join(repository, "node_modules"), join(folder, "node_modules"));
  const flags = [...resolutions.bundler, "--target", "es2022", "--types", "node", "--skipLibCheck"];
  expect(tsc(folder, "--noEmit", ...flags)).toBe("");

  const modules = load(folder, [
    "ask",
    "links",
    "family",
    ...families.map((one) => `kernel/${one}`),
  ]);
  // Unlike /sys/class/net, this is always of the process's own network namespace.
  const names = readFileSync("/proc/net/dev", "utf8").match(/\S+(?=:)/g) ?? [];
  const links: { name: string; mtu: number }[] = modules.links.links();
  expect(links.map(({ name }) => name).sort()).toEqual(names.sort());
  const mtu = Number(readFileSync("/sys/class/net/lo/mtu", "utf8"));
  expect(links).toContainEqual({ index: 1, name: "lo", mtu, isUp: expect.any(Boolean) });

  const { familyId } = modules.family;
  expect(familyId("nlctrl")).toBe(16);
  expect(() => familyId("no such family")).toThrow(expect.objectContaining({ code: "ENOENT" }));
  return modules;
}
