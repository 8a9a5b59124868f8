// Directives that wrap or style ordinary content.
import type { Block, Container, Target } from "../../../tree/nodes.js";
import { lineBlockOf } from "../blocks/line-block.js";
import { blockQuotesOf } from "../blocks/quote.js";
import { type Directive, type DirectiveCall, directive, type Parser } from "../directive.js";
import { joinLines } from "../lines.js";
import {
  addClasses,
  anyText,
  applyCommonOptions,
  classNames,
  commonOptions,
  nonNegativeInteger,
  requiredText,
} from "../options.js";
import { checkPlacement, createSidebars } from "../placement.js";
import { reportBadMarkup } from "../problems.js";
import { createTargets } from "../targets.js";

function containerOf(
  kind: Container["kind"],
  lead: Block[],
  call: DirectiveCall<typeof commonOptions>,
  parser: Parser,
): Container {
  const node: Container = { type: "container", kind, children: [], at: call.at };
  applyCommonOptions(node, call, parser);
  node.children = lead.concat(parser.blocks(call.content));
  return node;
}

const topic = directive({
  arguments: { required: 1, spaces: true },
  options: commonOptions,
  content: "required",
  run(call, parser) {
    checkPlacement(call, parser);
    const children = parser.inlines(call.arguments[0] ?? "", call.at);
    return [containerOf("topic", [{ type: "heading", children, at: call.at }], call, parser)];
  },
});

const sidebar = directive({
  arguments: { optional: 1, spaces: true },
  options: { ...commonOptions, subtitle: requiredText },
  content: "required",
  run(call, parser) {
    const { at } = call;
    const [title] = call.arguments;
    const { subtitle } = call.options;
    checkPlacement(call, parser);
    if (subtitle && !title) {
      reportBadMarkup("a sidebar with a :subtitle: needs a title", at, parser);
    }
    const lead: Block[] = [];
    if (title) lead.push({ type: "heading", children: parser.inlines(title, at), at });
    if (subtitle) lead.push({ type: "rubric", children: parser.inlines(subtitle, at), at });
    const sidebars = parser.state(createSidebars);
    sidebars.open++;
    const node = containerOf("sidebar", lead, call, parser);
    sidebars.open--;
    return [node];
  },
});

const container = directive({
  arguments: { optional: 1, spaces: true },
  options: { name: anyText },
  content: "required",
  run(call, parser) {
    const classes = call.arguments.flatMap(classNames);
    return [
      containerOf("plain", [], { ...call, options: { ...call.options, class: classes } }, parser),
    ];
  },
});

/** A container whose class is the directive's name. */
const namedContainer = directive({
  options: commonOptions,
  content: "required",
  run(call, parser) {
    const node = containerOf("plain", [], call, parser);
    addClasses(node, [call.name]);
    return [node];
  },
});

const listContainer = directive({
  options: { ...commonOptions, columns: nonNegativeInteger },
  content: "required",
  run(call, parser) {
    const node = containerOf("plain", [], call, parser);
    addClasses(node, [call.name]);
    if (node.children.length !== 1 || node.children[0]?.type !== "list") {
      reportBadMarkup(`the content of "${call.name}" must be one list`, call.at, parser);
    }
    return [node];
  },
});

const rubric = directive({
  arguments: { required: 1, spaces: true },
  options: { ...commonOptions, "heading-level": nonNegativeInteger },
  run(call, parser) {
    const children = parser.inlines(call.arguments[0] ?? "", call.at);
    return [applyCommonOptions({ type: "rubric", children, at: call.at }, call, parser)];
  },
});

const centered = directive({
  arguments: { required: 1, spaces: true },
  run({ arguments: [words = ""], at }, parser) {
    const children = parser.inlines(words, at);
    return [
      { type: "paragraph", classes: ["centered"], children: [{ type: "strong", children }], at },
    ];
  },
});

const quotation = directive({
  content: "required",
  run: ({ name, content }, parser) =>
    blockQuotesOf(content, parser).map((quote) => ({ ...quote, classes: [name] })),
});

const parsedLiteral = directive({
  options: commonOptions,
  content: "required",
  run(call, parser) {
    const { content, at } = call;
    const children = parser.inlines(joinLines(content), content[0]?.at ?? at);
    return [applyCommonOptions({ type: "preformatted", children, at }, call, parser)];
  },
});

const lineBlock = directive({
  options: commonOptions,
  content: "required",
  run: (call, parser) => [
    applyCommonOptions(lineBlockOf(call.content, call.at, parser), call, parser),
  ],
});

/** Gives classes to its content, or without content to the next block. */
const cssClass = directive({
  arguments: { required: 1, spaces: true },
  content: "optional",
  run({ arguments: [names = ""], content, at }, parser) {
    const classes = classNames(names);
    if (content.length > 0) {
      const blocks = parser.blocks(content);
      for (const block of blocks) addClasses(block, classes);
      return blocks;
    }
    const carrier: Target = { type: "target", classes, at };
    parser.state(createTargets).leading.set(carrier, undefined);
    return [carrier];
  },
});

export const bodyDirectives: Record<string, Directive> = {
  acks: listContainer,
  centered,
  class: cssClass,
  compound: namedContainer,
  container,
  cssclass: cssClass,
  epigraph: quotation,
  footer: namedContainer,
  header: namedContainer,
  highlights: quotation,
  hlist: listContainer,
  "line-block": lineBlock,
  "parsed-literal": parsedLiteral,
  "pull-quote": quotation,
  "rst-class": cssClass,
  rubric,
  sidebar,
  topic,
};
