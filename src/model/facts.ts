import type { Report } from "../diagnostics/diagnostic.js";
import { isCFile } from "../source/format.js";
import { plainText } from "../text/typography.js";
import type { Page } from "../tree/nodes.js";
import type { PageFacts } from "./pages/documented.js";
import { mentionsOf } from "./pages/mentions.js";
import { passagesOf } from "./pages/passages.js";
import { labelKey } from "./pages/prose.js";
import { PageScanner } from "./pages/scanner.js";

export type { PageFacts };

/** What one page says about the API, without seeing any other. */
export function factsOf(page: Page, report: Report): PageFacts {
  const facts: PageFacts = {
    ...noFacts(page.name, page.file),
    passages: passagesOf(page),
    titles: page.tree.labels.flatMap(({ kind, name, title }): PageFacts["titles"] =>
      kind === "ref" && title ? [[labelKey(name), unbracketed(plainText(title))]] : [],
    ),
    ...mentionsOf(page.tree),
  };
  new PageScanner(facts, report).topic(page.tree.children, "");
  return facts;
}

/** For a page that is not about the API as a whole, whose tables may be of anything. */
export function passageFactsOf(page: Page): PageFacts {
  const passages = passagesOf(page).filter(({ at }) => !isCFile(at.file));
  return { ...noFacts(page.name, page.file), passages };
}

/** Stands for a document that could not be read, so that the model knows what it lacks. */
export function lostFacts(page: string, file: string, reason: string): PageFacts {
  return { ...noFacts(page, file), unreadable: reason };
}

function noFacts(page: string, file: string): PageFacts {
  const lists = { records: [], ioctls: [], valueLists: [], typedefs: [], declarations: [] };
  return { page, file, ...lists, passages: [], lengths: [], titles: [], mentions: [], links: [] };
}

/** DocBook cites a work as "[ISO 13818-1]". */
function unbracketed(title: string): string {
  return title.startsWith("[") && title.endsWith("]") ? title.slice(1, -1) : title;
}
