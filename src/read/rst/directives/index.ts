import type { Directive } from "../directive.js";
import { targetNotes } from "../footnotes.js";
import { contents } from "../transforms/contents.js";
import { sectnum } from "../transforms/section-numbers.js";
import { admonitionDirectives } from "./admonitions.js";
import { bodyDirectives } from "./body.js";
import { codeDirectives } from "./code.js";
import { ifconfig, only } from "./conditional.js";
import { csvTable } from "./csv-table.js";
import { flatTable } from "./flat-table.js";
import { glossary } from "./glossary.js";
import { figure, image } from "./images.js";
import { include } from "./include.js";
import { index } from "./index-entries.js";
import { literalinclude } from "./literal-include.js";
import { math } from "./math.js";
import { objectDirectives } from "./objects.js";
import { raw } from "./raw.js";
import { role } from "./role.js";
import { settingDirectives } from "./settings.js";
import { listTable, table } from "./tables.js";
import { toctree } from "./toctree.js";

/** The directives of docutils and Sphinx, and `flat-table`. */
export const standardDirectives: Readonly<Record<string, Directive>> = {
  ...admonitionDirectives,
  ...bodyDirectives,
  ...codeDirectives,
  ...objectDirectives,
  ...settingDirectives,
  contents,
  "csv-table": csvTable,
  figure,
  "flat-table": flatTable,
  glossary,
  ifconfig,
  image,
  include,
  index,
  "list-table": listTable,
  literalinclude,
  math,
  only,
  raw,
  role,
  sectnum,
  "section-numbering": sectnum,
  table,
  "target-notes": targetNotes,
  toctree,
};
