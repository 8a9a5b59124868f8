import type { FileGroup } from "../../emit/site/files.js";
import type { ReleasePages } from "../pages.js";
import type { Workshop } from "../workshop.js";

/** The full-text index, merged on another thread while this one plans the rest of the site. */
export function textSearchGroup(label: string, read: ReleasePages, { crew }: Workshop): FileGroup {
  return {
    name: "text search",
    inputs: [read.versions.summaries, read.versions.terms],
    files() {
      const texts = read.pages.map(({ summary: { name, title }, terms }) => ({
        name,
        title,
        terms,
      }));
      return crew.delegate("indexText", { label, texts });
    },
  };
}
