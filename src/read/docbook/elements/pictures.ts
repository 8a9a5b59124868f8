import { posix } from "node:path";
import type { Block, Image } from "../../../tree/nodes.js";
import { systemPath } from "../xml/doctype.js";
import { partition, visitElements, wordsOf, type XmlElement } from "../xml/nodes.js";
import { contents, splitTitle } from "./blocks.js";
import type { BlockRule, Converter, InlineRule, Rules } from "./rule.js";

const browserFormat = /\.(png|gif|jpe?g|svg|webp)$/i;

function findPicture(name: string, from: XmlElement, page: Converter): Image["source"] | undefined {
  if (/^https?:\/\//i.test(name)) return { url: name };
  if (!browserFormat.test(name)) return undefined;
  // Patches could not carry binary files, so the kernel kept its pictures in base64.
  for (const stored of [name, `${name}.b64`]) {
    const beside = systemPath(stored, from.at);
    const file =
      page.context.source.kind(beside) === "file"
        ? beside
        : page.files.byName.get(posix.basename(stored));
    if (file !== undefined) return { file };
  }
  return undefined;
}

/** The first of the alternatives in `element` that a browser can show. */
function pictureOf(element: XmlElement, page: Converter): Image | undefined {
  const names: string[] = [];
  visitElements(element, ({ attributes }) => {
    const name = attributes.get("fileref");
    if (name !== undefined) names.push(name);
  });
  for (const name of names) {
    const source = findPicture(name, element, page);
    if (source) return { type: "image", source, at: element.at };
  }
  if (names.length > 0) {
    const message = `cannot show ${names.join(" or ")}: no such file, or not a format of the web`;
    page.context.report("docbook-missing-image", element.at, message);
  }
  return undefined;
}

/** The text that stands for a picture becomes its `alt`, or is shown if the picture cannot be. */
const mediaObject: BlockRule = (element, page) => {
  const image = pictureOf(element, page);
  if (!image) return page.blocks(element);
  const [descriptions, others] = partition(element.children, "textobject", "alt");
  if (descriptions.length > 0) image.alt = descriptions.map(wordsOf).join(" ");
  return [image, ...page.blocks(element, others)];
};

const inlinePicture: InlineRule = (element, page) => {
  const image = pictureOf(element, page);
  return image ? [{ ...image, alt: wordsOf(element) }] : page.inlines(element.children);
};

const figure: BlockRule = (element, page) => {
  const [title, body] = splitTitle(element, page);
  const children: Block[] = page.blocks(element, body);
  if (title.length > 0) children.push({ type: "caption", children: title, at: element.at });
  return [{ type: "figure", children }];
};

export const pictureRules: Rules<BlockRule> = {
  "figure informalfigure screenshot": figure,
  "mediaobject graphic": mediaObject,
  "imageobject imagedata textobject alt caption screeninfo": contents,
};

export const inlinePictureRules: Rules<InlineRule> = {
  "inlinemediaobject inlinegraphic": inlinePicture,
};
