import { expect } from "vitest";
import { kerndoc } from "./cli.js";

/** What makes a folder with `Documentation` a kernel tree. */
export const kernel = { Makefile: "VERSION = 6\nPATCHLEVEL = 4\n" };

export const undescribed = "/**\n * turn() - opens it\n */\nvoid turn(int angle);\n";

/** `FILE:LINE CODE` for each finding of `check`, whose status must agree with them. */
export function findings(args: string[], cwd: string): string[] {
  const { status, stdout, stderr } = kerndoc(["check", ...args, "--format", "json"], { cwd });
  expect(status, stderr).toBeLessThan(2);
  const found = JSON.parse(stdout).findings.map(
    ({ file, line, code }) => `${file}:${line} ${code}`,
  );
  expect(status).toBe(found.length > 0 ? 1 : 0);
  return found;
}
