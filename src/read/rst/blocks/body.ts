// The block-level loop: the first character of a line says which constructs it could start, and
// whatever none of them takes is text.

import { readBulletList } from "./bullet-list.js";
import { readDefinitionList } from "./definition-list.js";
import { readEnumeratedList } from "./enumerated-list.js";
import { readExplicitMarkup } from "./explicit.js";
import { readFieldList } from "./field-list.js";
import type { Body, Construct } from "./flow.js";
import { readGridTable } from "./grid-table.js";
import { readLineBlock } from "./line-block.js";
import { readOptionList } from "./option-list.js";
import { readDoctest, readParagraph } from "./paragraph.js";
import { readBlockQuote } from "./quote.js";
import { readOverlinedTitle, readUnderlinedTitle } from "./section.js";
import { readSimpleTable } from "./simple-table.js";

const constructs = new Map<string, readonly Construct[]>([
  ["*", [readBulletList]],
  ["-", [readBulletList, readOptionList]],
  ["+", [readBulletList, readOptionList, readGridTable]],
  ["•", [readBulletList]],
  ["‣", [readBulletList]],
  ["⁃", [readBulletList]],
  ["/", [readOptionList]],
  [":", [readFieldList]],
  [">", [readDoctest]],
  ["|", [readLineBlock]],
  ["=", [readSimpleTable]],
  [".", [readExplicitMarkup]],
  ["_", [readExplicitMarkup]],
]);
const otherwise: readonly Construct[] = [readEnumeratedList];

export function readBody(body: Body): void {
  const { cursor } = body;
  for (let line = cursor.skipBlankLines(); line; line = cursor.skipBlankLines()) {
    if (line.indent > 0) {
      readBlockQuote(body);
      continue;
    }
    let taken = false;
    for (const construct of constructs.get(line.text.charAt(0)) ?? otherwise) {
      taken ||= construct(line, body);
    }
    taken ||= readOverlinedTitle(line, body) || readUnderlinedTitle(line, body);
    if (!taken && !readDefinitionList(line, body)) readParagraph(line, body);
  }
}
