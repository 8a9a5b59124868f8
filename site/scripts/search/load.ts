import { receiver, searchFilePath } from "../../../src/emit/site/search/format.js";
import type { Load } from "../../../src/emit/site/search/reader.js";

/** Loads the files of an index as scripts, each once. */
export function scriptLoader(release: string): Load {
  const received = new Map<string, unknown>();
  const requests = new Map<string, Promise<unknown>>();
  Object.assign(window, {
    [receiver]: (name: string, content: unknown) => received.set(name, content),
  });
  const request = (name: string): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = new URL(searchFilePath(name), release).href;
      script.onload = () => resolve(received.get(name));
      script.onerror = () => {
        requests.delete(name);
        reject(new Error(`cannot load ${script.src}`));
      };
      document.head.append(script);
    });
  return (name) => {
    const pending = requests.get(name) ?? request(name);
    requests.set(name, pending);
    return pending;
  };
}
