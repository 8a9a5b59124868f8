// Blocks that say the same are matched first. Between those, blocks that are much alike are paired
// and compared word by word. What is left was removed or added.

import { plainText } from "../../text/typography.js";
import type { Block } from "./blocks.js";
import { pairAlike, type Vocabulary, vocabularyOf } from "./likeness.js";
import { commonSubsequence, followMatches } from "./subsequence.js";
import { markRanges, type Wording, wordingOf } from "./wording.js";
import { type Attention, changedWords } from "./words.js";

/** Blocks that stand beside each other. Only `replaced` may have sides of different lengths. */
export interface Stretch {
  readonly change: "same" | "reworded" | "replaced";
  readonly before: Block[];
  readonly after: Block[];
}

interface Worded {
  readonly block: Block;
  readonly wording: Wording;
  readonly key: string;
}

export function alignBlocks(
  before: readonly Block[],
  after: readonly Block[],
  attention: Attention,
): Stretch[] {
  const stretches: Stretch[] = [];
  const same = (old: Worded, now: Worded): void => {
    const last = stretches.at(-1);
    if (last?.change === "same") {
      last.before.push(old.block);
      last.after.push(now.block);
    } else stretches.push({ change: "same", before: [old.block], after: [now.block] });
  };
  const reworded = (old: Worded, now: Worded): void => {
    const { removed, added } = changedWords(old.wording, now.wording, attention);
    if (attention === "words" && removed.length + added.length === 0) same(old, now);
    else {
      const before = {
        ...old.block,
        html: markRanges(old.block.html, old.wording, removed, "del"),
      };
      const after = { ...now.block, html: markRanges(now.block.html, now.wording, added, "ins") };
      stretches.push({ change: "reworded", before: [before], after: [after] });
    }
  };
  const replaced = (old: Worded[], now: Worded[]): void => {
    stretches.push({ change: "replaced", before: old.map(blockOf), after: now.map(blockOf) });
  };

  const old = before.map((block) => worded(block, attention));
  const now = after.map((block) => worded(block, attention));
  followMatches([old, now], commonSubsequence(old.map(keyOf), now.map(keyOf)), {
    match: same,
    gap(gone, come) {
      const pairs = pairAlike(gone.map(vocabulary), come.map(vocabulary));
      followMatches([gone, come], pairs, { match: reworded, gap: replaced });
    },
  });
  return stretches;
}

function worded(block: Block, attention: Attention): Worded {
  const wording = wordingOf(block.html);
  let key = `${block.kind} ${plainText(wording.text)}`;
  for (const { content } of wording.pieces) key += content ?? "";
  return { block, wording, key: attention === "markup" ? key + markupOf(block, wording) : key };
}

/** What kind of block it is, where it stands, how it is styled, and the spacing of code. */
function markupOf({ kind, html, holders }: Block, { text, pieces }: Wording): string {
  const tags = [...holders, html].map(({ tagName }) => tagName);
  const styled = pieces.flatMap(({ markup, node }) =>
    markup === "" ? [] : [markup, node.type === "text" ? plainText(node.value) : ""],
  );
  return JSON.stringify([tags, styled, kind === "line" ? text : ""]);
}

function vocabulary({ block, wording }: Worded): Vocabulary {
  return vocabularyOf(block.kind, wording.text);
}

function blockOf({ block }: Worded): Block {
  return block;
}

function keyOf({ key }: Worded): string {
  return key;
}
