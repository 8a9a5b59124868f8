import { readFileSync } from "node:fs";
import { join } from "node:path";
import { receiver, searchFilePath } from "../../src/site/search/format.js";
import { search } from "../../src/site/search/query.js";

/** Searches a built release as the browser does, and counts the bytes that it would fetch. */
export async function searchSite(release: string, query: string) {
  const fetched = new Map<string, number>();
  const results = await search(query, async (name) => {
    const script = readFileSync(join(release, searchFilePath(name)), "utf8");
    fetched.set(name, script.length);
    return JSON.parse(`[${script.slice(receiver.length + 1, -");\n".length)}]`)[1];
  });
  return { results, bytes: [...fetched.values()].reduce((sum, size) => sum + size, 0) };
}
