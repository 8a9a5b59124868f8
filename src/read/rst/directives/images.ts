import { posix } from "node:path";
import type { Block, Figure, Image, Inline } from "../../../tree/nodes.js";
import { resolveFile } from "../../files.js";
import type { ReadContext } from "../../reader.js";
import { parseDestination } from "../blocks/hyperlink-target.js";
import { type DirectiveCall, directive, type Parser } from "../directive.js";
import { markEscapes, unwrapUrl } from "../inline/escapes.js";
import {
  addClasses,
  anyText,
  applyCommonOptions,
  choice,
  classNames,
  commonOptions,
  length,
  nonNegativeInteger,
  requiredText,
} from "../options.js";
import { problem, reportBadMarkup } from "../problems.js";
import { namedReference } from "../references.js";
import { createSubstitutions } from "../substitutions.js";

const imageOptions = {
  ...commonOptions,
  align: choice("top", "middle", "bottom", "left", "center", "right"),
  alt: anyText,
  height: length,
  loading: choice("embed", "link", "lazy"),
  scale: (text: string) => nonNegativeInteger(text.replace(/ ?%$/, "")),
  target: requiredText,
  width: length,
};

export const figureOptions = {
  ...imageOptions,
  align: choice("left", "center", "right"),
  figclass: classNames,
  figname: anyText,
  figwidth: (text: string) => (text === "image" ? text : length(text)),
};

/** What `picture.*` may stand for, best first. */
const extensions = [".svg", ".png", ".gif", ".jpg", ".jpeg"];

/** The picture that the first argument names; a problem if there is no such file. */
export function imageOf(call: DirectiveCall<typeof imageOptions>, parser: Parser): Block {
  const { options, at } = call;
  const path = unwrapUrl(markEscapes(call.arguments[0] ?? ""));
  const source = findPicture(path, parser.context);
  if (!source) {
    const message = `there is no image ${resolveFile(path, parser.context)}`;
    const missing = problem({ code: "missing-file", message }, options.alt ?? path, at, parser);
    return applyCommonOptions(missing, call, parser);
  }
  const image: Image = { type: "image", source, alt: options.alt, align: options.align, at };
  if (options.width) image.width = scaled(options.width, options.scale);
  if (options.height) image.height = scaled(options.height, options.scale);
  applyCommonOptions(image, call, parser);
  const destination = parseDestination(markEscapes(options.target ?? ""));
  if (!destination) return image;
  const link: Inline =
    "url" in destination
      ? { type: "link", url: destination.url, children: [image] }
      : namedReference(destination.alias, [image], { source: options.alt ?? path, at }, parser);
  return { type: "paragraph", children: [link], at };
}

function findPicture(path: string, context: ReadContext): Image["source"] | undefined {
  if (path.includes("://") || path.startsWith("data:")) return { url: path };
  const written = resolveFile(path, context);
  const candidates =
    posix.extname(written) === ".*"
      ? extensions.map((end) => written.slice(0, -2) + end)
      : [written];
  const file = candidates.find((candidate) => context.source.kind(candidate) === "file");
  return file === undefined ? undefined : { file };
}

function scaled(length: string, percent = 100): string {
  return length.replace(/^[\d.]+/, (amount) => String((Number(amount) * percent) / 100));
}

/** A figure around `picture`. The content's first paragraph is its caption, the rest its legend. */
export function figureOf(
  picture: Block,
  { options, content, at }: DirectiveCall<typeof figureOptions>,
  parser: Parser,
): Block[] {
  const figure: Figure = { type: "figure", children: [picture], at };
  if (options.figclass) addClasses(figure, options.figclass);
  if (options.align) addClasses(figure, [`align-${options.align}`]);
  for (const name of [options.name, options.figname]) {
    if (name) parser.anchors.name(figure, name, at);
  }
  for (const [index, block] of parser.blocks(content).entries()) {
    const isCaption = index === 0 && block.type === "paragraph";
    if (index === 0 && !isCaption && block.type !== "comment") {
      const message = "a figure's caption must be a paragraph, or an empty comment for none";
      reportBadMarkup(message, at, parser);
    }
    figure.children.push(isCaption ? { ...block, type: "caption" } : block);
  }
  return [figure];
}

export const image = directive({
  arguments: { required: 1, spaces: true },
  options: imageOptions,
  run(call, parser) {
    const { align } = call.options;
    const isInLine = parser.state(createSubstitutions).isDefining;
    if (align && ["top", "middle", "bottom"].includes(align) !== isInLine) {
      const where = isInLine ? "in a substitution" : "that is a block";
      reportBadMarkup(`an image ${where} cannot have ":align: ${align}"`, call.at, parser);
    }
    return [imageOf(call, parser)];
  },
});

export const figure = directive({
  arguments: { required: 1, spaces: true },
  options: figureOptions,
  content: "optional",
  run(call, parser) {
    const options = { ...call.options, name: undefined, align: undefined };
    return figureOf(imageOf({ ...call, options }, parser), call, parser);
  },
});
