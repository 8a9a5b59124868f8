// The names of C that the media book writes as entities, such as `&v4l2-format;` and
// `&VIDIOC-G-FMT;`, and the header listings that link to the same places.
import type { Inline } from "../../../tree/nodes.js";
import { literal, text } from "../../../tree/text.js";
import type { Outline, Target } from "../outline.js";
import { xmlText } from "../xml/nodes.js";
import { linkTo } from "./links.js";
import type { BlockRule, InlineRule, Rules } from "./rule.js";

/** How the names of the media book's enums end. It decides where no table's title tells. */
const enumEnding =
  /_(types?|frm(ival|size)types|whence|field|memory|priority|colorspace|encoding|quantization|func|mode|pixelcode|caps|status|modulation|voltage|mini_cmd)$/;
const typedefEnding = /_t$|^v4l2_std_id$/;

function findTarget(name: string, { references, targets }: Outline): Target | undefined {
  return references.get(name) ?? targets.get(name.replaceAll("_", "-")) ?? targets.get(name);
}

/** `struct`, `union` or `enum`; "" for a typedef. */
function keywordOf(name: string, target: Target | undefined): string {
  if (typedefEnding.test(name)) return "";
  const titled = /\b(struct|union|enum)\s/i.exec(target?.text ?? "")?.[1]?.toLowerCase();
  return titled ?? (enumEnding.test(name) ? "enum" : "struct");
}

const cName: InlineRule = (element, { outline }) => {
  const name = xmlText(element);
  const target = findTarget(name, outline);
  const link = (shown: Inline): Inline => (target ? linkTo(target, [shown], element) : shown);
  const called = /^(?:media_)?func_(.+)/.exec(name)?.[1];
  if (called !== undefined) return [link(literal(`${called}()`))];
  if (/^[A-Z]/.test(name)) return [link(literal(name))];
  const keyword = keywordOf(name, target);
  // An entity's name cannot keep every spelling: `v4l2_mpeg_vbi_ITV0` is `&v4l2-mpeg-vbi-itv0-1;`.
  const spelled = /^(?:struct|union|enum) ([a-z]\w*_\w+)$/.exec(target?.text ?? "")?.[1];
  const isRespelled = spelled !== undefined && name.replace(/_\d$/, "") === spelled.toLowerCase();
  return [text(keyword && `${keyword}\u00a0`), link(text(isRespelled ? spelled : name))];
};

const headerListing: BlockRule = (element, { outline }) => {
  const children: Inline[] = [];
  const listing = xmlText(element).trimEnd();
  let done = 0;
  for (const { 0: name, index } of listing.matchAll(/\w+/g)) {
    // A name without an underscore is too likely to match the id of a chapter by chance.
    const target = name.includes("_") ? findTarget(name, outline) : undefined;
    if (!target) continue;
    children.push(text(listing.slice(done, index)), linkTo(target, [text(name)], element));
    done = index + name.length;
  }
  children.push(text(listing.slice(done)));
  return [{ type: "preformatted", children }];
};

export const cNameRules: Rules<InlineRule> = { "#c-name": cName };
export const listingRules: Rules<BlockRule> = { "#header-listing": headerListing };
