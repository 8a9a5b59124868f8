// Finds the links of a built site that lead nowhere.
import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { Parser } from "htmlparser2";

interface Page {
  ids: Set<string>;
  repeatedIds: string[];
  /** Of its links, pictures, scripts and style sheets, but for those on other sites. */
  urls: Set<string>;
}

const ELSEWHERE = /^([\w+.-]+:|\/\/)/;

/**
 * Follows each link among `files`, which are paths from the site's top. A fault is one that leads
 * to no file or to no id, or an id that a page repeats. A page's links to one place count once.
 */
export function checkLinks(files: readonly string[], read: (file: string) => string) {
  const exists = new Set(files);
  const pages = new Map(
    files.filter((file) => file.endsWith(".html")).map((file) => [file, pageOf(read(file))]),
  );
  const isDead = (from: string, url: string) => {
    const [, path = "", id = ""] = /^([^?#]*)[^#]*#?(.*)/s.exec(url) ?? [];
    // A site may stand below any prefix, so a path from the server's top is dead as well.
    if (path.startsWith("/")) return true;
    const target = path === "" ? from : posix.join(posix.dirname(from), percentDecoded(path));
    return !exists.has(target) || (id !== "" && !pages.get(target)?.ids.has(percentDecoded(id)));
  };
  let links = 0;
  const faults: string[] = [];
  for (const [file, { urls, repeatedIds }] of pages) {
    links += urls.size;
    const dead = [...urls].filter((url) => isDead(file, url));
    for (const fault of [...dead, ...repeatedIds]) faults.push(`${file}: ${fault}`);
  }
  return { links, faults };
}

function pageOf(html: string): Page {
  const page: Page = { ids: new Set(), repeatedIds: [], urls: new Set() };
  const parser = new Parser({
    onattribute(name, value) {
      if (name === "id") {
        if (page.ids.has(value)) page.repeatedIds.push(value);
        page.ids.add(value);
      } else if ((name === "href" || name === "src") && !ELSEWHERE.test(value)) {
        page.urls.add(value);
      }
    },
  });
  parser.end(html);
  return page;
}
