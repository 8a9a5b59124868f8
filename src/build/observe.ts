// What a piece of work looked at in its source. Its result holds for as long as every look would
// give the same answer, a file that was missing included.
import type { Source } from "../source/source.js";
import { digest } from "./digest.js";

/** The answer to each look, by the kind of look (one letter) and its path. */
export type Observations = Map<string, string>;

/** The letter of a look that threw. Its cause may pass with no change to the file, so it never holds. */
const failed = "!";

/** What each observed source stands for, and where it takes its notes. */
const observers = new WeakMap<Source, { base: Source; observations: Observations }>();

/** A source that notes every look at it in `observations`. */
export function observed(base: Source, observations: Observations): Source {
  // Noting comes before reading, so a file that changes in between is read again next time.
  const noting =
    <T>(letter: string, look: (path: string) => T) =>
    (path: string): T => {
      try {
        answer(source, letter + path);
        return look(path);
      } catch (error) {
        observations.set(failed + path, "");
        throw error;
      }
    };
  const source: Source = {
    kind: noting("k", (path) => base.kind(path)),
    list: noting("l", (path) => base.list(path)),
    bytes: noting("f", (path) => base.bytes(path)),
    text: noting("f", (path) => base.text(path)),
    stamp: noting("f", (path) => answer(source, `f${path}`) || undefined),
  };
  observers.set(source, { base, observations });
  return source;
}

/** Notes in an observed source what another thread saw of it. */
export function adopt(source: Source, seen: Observations): void {
  const own = observers.get(source)?.observations;
  for (const [look, result] of own ? seen : []) {
    // Where the two disagree the source changed under the build, and no answer may ever match.
    own?.set(look, (own.get(look) ?? result) === result ? result : "changed");
  }
}

export function stillHold(observations: Observations, source: Source): boolean {
  try {
    for (const [look, result] of observations) {
      if (look[0] === failed || result !== answer(source, look)) return false;
    }
    return true;
  } catch {
    // Doing the work again will meet the same fault, and report it.
    return false;
  }
}

/** The files whose content was asked for, there or not. */
export function filesIn(observations: Observations): string[] {
  return [...observations.keys()].flatMap((look) =>
    look[0] === "f" || look[0] === failed ? [look.slice(1)] : [],
  );
}

/** A source is a snapshot, so each look is answered once. */
const answers = new WeakMap<Source, Observations>();

function answer(source: Source, look: string): string {
  const observer = observers.get(source);
  const known = observer?.observations ?? answers.get(source) ?? new Map<string, string>();
  if (!observer) answers.set(source, known);
  let result = known.get(look);
  if (result === undefined) {
    result = observer ? answer(observer.base, look) : lookAt(source, look[0], look.slice(1));
    known.set(look, result);
  }
  return result;
}

function lookAt(source: Source, letter: string | undefined, path: string): string {
  if (letter === "k") return source.kind(path) ?? "";
  if (letter === "l") return digest(source.list(path));
  return source.stamp(path) ?? "";
}
