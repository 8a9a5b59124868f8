// What a piece of work looked at in its source. Its result holds for as long as every look would
// give the same answer, a file that was missing included.
import type { Source } from "../source/source.js";
import { digest } from "./digest.js";

/** The answer to each look, by the kind of look (one letter) and its path. */
export type Observations = Record<string, string>;

/** A source that notes every look at it in `observations`. */
export function observed(source: Source, observations: Observations): Source {
  const note = (look: string): void => {
    observations[look] ??= answer(source, look);
  };
  // Noting comes before reading, so a file that changes in between is read again next time.
  const noting =
    <T>(letter: string, look: (path: string) => T) =>
    (path: string): T => {
      note(letter + path);
      return look(path);
    };
  return {
    kind: noting("k", (path) => source.kind(path)),
    list: noting("l", (path) => source.list(path)),
    bytes: noting("f", (path) => source.bytes(path)),
    text: noting("f", (path) => source.text(path)),
    stamp: noting("f", (path) => source.stamp(path)),
  };
}

export function stillHold(observations: Observations, source: Source): boolean {
  for (const look in observations) {
    if (observations[look] !== answer(source, look)) return false;
  }
  return true;
}

/** The files whose content was asked for, there or not. */
export function filesIn(observations: Observations): string[] {
  return Object.keys(observations).flatMap((look) => (look[0] === "f" ? [look.slice(1)] : []));
}

/** A source is a snapshot, so each look is answered once. */
const answers = new WeakMap<Source, Map<string, string>>();

function answer(source: Source, look: string): string {
  let known = answers.get(source);
  if (!known) {
    known = new Map();
    answers.set(source, known);
  }
  let result = known.get(look);
  if (result === undefined) {
    result = lookAt(source, look[0], look.slice(1));
    known.set(look, result);
  }
  return result;
}

function lookAt(source: Source, letter: string | undefined, path: string): string {
  if (letter === "k") return source.kind(path) ?? "";
  if (letter === "l") return digest(source.list(path));
  return source.stamp(path) ?? "";
}
