import { InputError } from "../diagnostics/input-error.js";
import type { Source } from "./source.js";

/** Stands for the files of a folder that cannot be listed: `include/uapi/drm/*`. */
export const anyFile = "*";

/**
 * Runs a search that would otherwise end at the first folder that cannot be listed. Such a folder
 * looks empty to it, so the caller must treat all that may be in `unlisted` as unknown.
 */
export function searchListable<T>(
  source: Source,
  search: (source: Source) => T,
): { found: T; unlisted: string[] } {
  const unlisted = new Set<string>();
  const orElse = <R>(nothing: R, path: string, ask: () => R): R => {
    try {
      return ask();
    } catch (error) {
      const folder = error instanceof InputError ? error.at?.file : undefined;
      if (!folder || !`${path}/`.startsWith(`${folder}/`)) throw error;
      unlisted.add(folder);
      return nothing;
    }
  };
  const found = search({
    ...source,
    kind: (path) => orElse(undefined, path, () => source.kind(path)),
    list: (path) => orElse([], path, () => source.list(path)),
  });
  return { found, unlisted: [...unlisted] };
}

/** Whether `listed` is `name`, or stands for the files of a folder that `name` is below. */
export function standsFor(listed: string, name: string): boolean {
  return listed.endsWith(`/${anyFile}`) ? name.startsWith(listed.slice(0, -1)) : listed === name;
}
