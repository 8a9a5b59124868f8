import { receiver, searchFilePath } from "../../../src/site/search/format.js";
import type { Load } from "../../../src/site/search/reader.js";
import { runScript } from "../script.js";

/** Loads the files of an index as scripts, each once. */
export function scriptLoader(release: string): Load {
  const received = new Map<string, unknown>();
  Object.assign(window, {
    [receiver]: (name: string, content: unknown) => received.set(name, content),
  });
  return async (name) => {
    await runScript(new URL(searchFilePath(name), release).href);
    return received.get(name);
  };
}
