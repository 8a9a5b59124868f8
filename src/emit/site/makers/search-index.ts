import { unicodeEscape } from "../../../tree/printable.js";
import type { Maker } from "../maker.js";
import { encodePostings, receiver, type Shard, weights } from "../search/format.js";

export const makeSearchData: Maker<{ name: string; content: unknown }> = ({ name, content }) => {
  // A script has no way to name its encoding, and a server may name the wrong one.
  const json = JSON.stringify(content).replace(/[\u0080-\uffff]/g, unicodeEscape);
  return `${receiver}(${JSON.stringify(name)},${json});\n`;
};

/** `hand` is as search/shards.ts deals it. */
export const makeSearchShard: Maker<{ name: string; hand: string }> = ({ name, hand }, context) => {
  const byTerm = new Map<string, number[]>();
  let first = 0;
  for (const item of Buffer.from(hand, "base64").toString().split(" ")) {
    if (item[0] === "#") first = Number(item.slice(1)) * weights;
    else if (item !== "") {
      const term = item.slice(0, -1);
      const posting = first + Number(item.at(-1));
      const postings = byTerm.get(term);
      // A name may have the same part twice.
      if (!postings) byTerm.set(term, [posting]);
      else if (postings.at(-1) !== posting) postings.push(posting);
    }
  }
  const content: Shard = Array.from(byTerm, ([term, postings]) => [term, encodePostings(postings)]);
  return makeSearchData({ name, content }, context);
};
