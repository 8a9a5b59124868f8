import type { Report } from "../tree/diagnostic.js";
import type { Page } from "../tree/nodes.js";
import { plainText } from "../tree/typography.js";
import type { PageFacts } from "./pages/documented.js";
import { mentionsOf } from "./pages/mentions.js";
import { labelKey } from "./pages/prose.js";
import { PageScanner } from "./pages/scanner.js";

export type { PageFacts };

/** What one page says about the API, without seeing any other. */
export function factsOf(page: Page, report: Report): PageFacts {
  const facts: PageFacts = {
    page: page.name,
    file: page.file,
    records: [],
    ioctls: [],
    valueLists: [],
    typedefs: [],
    declarations: [],
    lengths: [],
    titles: page.tree.labels.flatMap(({ kind, name, title }): PageFacts["titles"] =>
      kind === "ref" && title ? [[labelKey(name), unbracketed(plainText(title))]] : [],
    ),
    ...mentionsOf(page.tree),
  };
  new PageScanner(facts, report).topic(page.tree.children, "");
  return facts;
}

/** DocBook cites a work as "[ISO 13818-1]". */
function unbracketed(title: string): string {
  return title.startsWith("[") && title.endsWith("]") ? title.slice(1, -1) : title;
}
