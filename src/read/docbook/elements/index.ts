import { blockRules } from "./blocks.js";
import { cNameRules, listingRules } from "./c-names.js";
import { commentRules, documentedNameRules } from "./comments.js";
import { creditRules } from "./credits.js";
import { divisionRules } from "./divisions.js";
import { inlineRules } from "./inline.js";
import { linkRules } from "./links.js";
import { calloutRules, listRules } from "./lists.js";
import { inlinePictureRules, pictureRules } from "./pictures.js";
import { refentryRules } from "./refentry.js";
import type { Rules } from "./rule.js";
import { tableRules } from "./tables.js";

function byElement<Rule>(...families: Rules<Rule>[]): ReadonlyMap<string, Rule> {
  const entries = families.flatMap((family) => Object.entries(family));
  return new Map(entries.flatMap(([names, rule]) => names.split(" ").map((name) => [name, rule])));
}

export const blockElements = byElement(
  blockRules,
  commentRules,
  creditRules,
  divisionRules,
  listingRules,
  listRules,
  pictureRules,
  refentryRules,
  tableRules,
);

export const inlineElements = byElement(
  calloutRules,
  cNameRules,
  documentedNameRules,
  inlinePictureRules,
  inlineRules,
  linkRules,
);
