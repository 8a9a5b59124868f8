// A timeline is one file, and its first line is its mark: no other file is ever replaced by one.
import * as fs from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import { isTimeline } from "../source/timeline-file.js";
import { replaceFile, writing } from "./write.js";

/** It is asked before the releases are read too, so that a wrong path costs no time. */
export function checkTimelinePath(path: string): void {
  writing(path, () => {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    const isFree = !stats || (stats.isFile() && stats.size === 0) || isTimeline(path);
    if (!isFree) {
      const reason = "this is not a timeline, and kerndoc replaces nothing else";
      throw new InputError(reason, { file: path, line: 0 });
    }
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.accessSync(dirname(path), fs.constants.W_OK);
  });
}

/** An old timeline is replaced in one step, so a run that fails leaves it whole. */
export function writeTimeline(path: string, bytes: Buffer): void {
  checkTimelinePath(path);
  writing(path, () => {
    const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
    replaceFile(target, `${target}.${process.pid}.draft`, bytes);
  });
}
