import { openRelease, type Release } from "./release.js";

/** Opens the sources, oldest first, with the patch laid over the last. */
export async function openReleases({
  sources,
  patch,
}: {
  readonly sources: readonly string[];
  readonly patch: string | undefined;
}): Promise<Release[]> {
  const releases: Release[] = [];
  for (const [index, source] of sources.entries()) {
    releases.push(await openRelease(source, index === sources.length - 1 ? { patch } : {}));
  }
  return releases;
}
