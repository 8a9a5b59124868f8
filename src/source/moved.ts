import { InputError } from "../diagnostics/input-error.js";
import { joinPath, pathBelow, pathInRoot } from "./path.js";
import type { Source } from "./source.js";

/** Shows the folder `from` under the path `to`, and nothing else. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Where `path` is in the unmoved source; undefined if it is outside the moved folder. */
export function pathBeforeMove({ from, to }: Move, path: string): string | undefined {
  const normal = pathInRoot(path);
  const below = normal === undefined ? undefined : pathBelow(to, normal);
  return below === undefined ? undefined : joinPath(from, below);
}

/** The reverse of `pathBeforeMove`. */
export function pathAfterMove({ from, to }: Move, path: string): string | undefined {
  return pathBeforeMove({ from: to, to: from }, path);
}

/** The base names a file by its own path, which means nothing to a reader of the moved source. */
function withMovedPlace(error: unknown, move: Move): unknown {
  if (!(error instanceof InputError) || !error.at) return error;
  const file = pathAfterMove(move, error.at.file);
  return file ? new InputError(error.reason, { ...error.at, file }) : error;
}

export function movedSource(base: Source, move: Move): Source {
  const inBase =
    <T>(look: (path: string) => T) =>
    (path: string): T | undefined => {
      const original = pathBeforeMove(move, path);
      try {
        return original === undefined ? undefined : look(original);
      } catch (error) {
        throw withMovedPlace(error, move);
      }
    };
  /** For a folder above `to`, which exists only to lead there, the one name in it. */
  const nextName = (path: string): string | undefined => {
    const normal = pathInRoot(path);
    return (normal !== undefined && pathBelow(normal, move.to)?.split("/")[0]) || undefined;
  };
  const kind = inBase(base.kind);
  const list = inBase(base.list);
  return {
    kind: (path) => (nextName(path) ? "folder" : kind(path)),
    list(folder) {
      const name = nextName(folder);
      if (name) return [{ name, kind: "folder" }];
      return (list(folder) ?? []).map((entry) =>
        entry.target === undefined
          ? entry
          : { ...entry, target: pathAfterMove(move, entry.target) },
      );
    },
    bytes: inBase(base.bytes),
    text: inBase(base.text),
    stamp: inBase(base.stamp),
  };
}
