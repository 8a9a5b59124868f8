import type { Admonition, Block, Inline } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { type Directive, type DirectiveCall, directive, type Parser } from "../directive.js";
import { anyText, applyCommonOptions, commonOptions } from "../options.js";

const titles = {
  attention: "Attention",
  caution: "Caution",
  danger: "Danger",
  error: "Error",
  hint: "Hint",
  important: "Important",
  note: "Note",
  seealso: "See also",
  tip: "Tip",
  todo: "Todo",
  warning: "Warning",
};

const versionTitles = {
  versionadded: "New in version",
  versionchanged: "Changed in version",
  deprecated: "Deprecated since version",
  versionremoved: "Removed in version",
  "version-added": "Added in version",
  "version-changed": "Changed in version",
  "version-deprecated": "Deprecated since version",
  "version-removed": "Removed in version",
};

/** One that Sphinx would fold is shown open. */
const admonitionOptions = { ...commonOptions, collapsible: anyText };

function admonitionOf(
  kind: string,
  title: Inline[],
  call: DirectiveCall<typeof commonOptions>,
  parser: Parser,
): Block[] {
  const { content, at } = call;
  const node: Admonition = { type: "admonition", kind, children: [], at };
  applyCommonOptions(node, call, parser);
  node.children = [{ type: "heading", children: title, at }, ...parser.blocks(content)];
  return [node];
}

function titled(title: string): Directive {
  return directive({
    options: admonitionOptions,
    content: "required",
    run: (call, parser) => admonitionOf(call.name, [text(title)], call, parser),
  });
}

const admonition = directive({
  arguments: { required: 1, spaces: true },
  options: admonitionOptions,
  content: "required",
  run: (call, parser) =>
    admonitionOf("generic", parser.inlines(call.arguments[0] ?? "", call.at), call, parser),
});

/** Its title runs into its first paragraph. */
function versionNote(title: string): Directive {
  return directive({
    arguments: { required: 1, optional: 1, spaces: true },
    content: "optional",
    run({ name, arguments: [version, words], content, at }, parser) {
      const children = parser.blocks(content);
      if (words) children.unshift({ type: "paragraph", children: parser.inlines(words, at), at });
      const lead = text(`${title} ${version}${children.length > 0 ? ": " : "."}`);
      const label: Inline = { type: "emphasis", children: [lead] };
      if (children[0]?.type === "paragraph") children[0].children.unshift(label);
      else children.unshift({ type: "paragraph", children: [label], at });
      return [{ type: "container", kind: "plain", classes: [name], children, at }];
    },
  });
}

export const admonitionDirectives: Record<string, Directive> = Object.fromEntries([
  ["admonition", admonition],
  ...Object.entries(titles).map(([name, title]) => [name, titled(title)]),
  ...Object.entries(versionTitles).map(([name, title]) => [name, versionNote(title)]),
]);
