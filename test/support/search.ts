import { readFileSync } from "node:fs";
import { join } from "node:path";
import { receiver, searchFilePath } from "../../src/site/search/format.js";
import { type SearchOptions, search } from "../../src/site/search/query.js";

/** Searches a built release as the browser does, and counts the bytes that it would fetch. */
export async function searchSite(release: string, query: string, options: SearchOptions = {}) {
  const fetched = new Map<string, number>();
  const load = async (name: string) => {
    const script = readFileSync(join(release, searchFilePath(name)));
    fetched.set(name, script.length);
    const call = script.toString().trim();
    return JSON.parse(`[${call.slice(receiver.length + 1, -");".length)}]`)[1];
  };
  const answer = await search(query, load, options);
  const { results, hasMore } = await answer.next();
  return {
    ...answer,
    results,
    hasMore,
    titles: results.map(({ title }) => title.join("")),
    /** Without what only marks the words. */
    places: results.map(({ url }) => url.replace(/\?[^#]*/, "")),
    bytes: [...fetched.values()].reduce((sum, size) => sum + size, 0),
  };
}
