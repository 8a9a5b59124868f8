import type { Root } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";
import { numberFootnotes, reportUnusedFootnotes } from "../footnotes.js";
import { reportUnusedAnonymousTargets } from "../references.js";
import { createSubstitutions } from "../substitutions.js";
import { buildContents } from "./contents.js";
import { takeDocinfo } from "./docinfo.js";
import { finishInlines } from "./inlines.js";
import { collectLabels } from "./labels.js";
import { propagateTargets } from "./propagate.js";
import { numberSections } from "./section-numbers.js";
import { checkTransitions } from "./transitions.js";

/** Settles all that had to wait for the end of the page. Each step needs those before it. */
export function applyTransforms(root: Root, parser: Parser): void {
  checkTransitions(root, parser);
  propagateTargets(root, parser);
  numberFootnotes(parser);
  finishInlines(root, parser);
  reportUnusedAnonymousTargets(parser);
  reportUnusedFootnotes(parser);
  parser.state(createSubstitutions).checkUnused();
  takeDocinfo(root);
  numberSections(root, parser);
  buildContents(root, parser);
  collectLabels(root, parser);
}
