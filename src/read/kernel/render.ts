// `kernel-render`: a picture whose Graphviz or SVG source is the directive's content.
import type { Graph } from "../../tree/nodes.js";
import { directive } from "../rst/directive.js";
import { figureOf, figureOptions } from "../rst/directives/images.js";
import { joinLines, splitLines } from "../rst/lines.js";
import { anyText, applyCommonOptions, choice } from "../rst/options.js";

const graphLanguage = choice("dot", "svg");

export const kernelRender = directive({
  arguments: { required: 1 },
  options: { ...figureOptions, caption: anyText },
  content: "required",
  run(call, parser) {
    const { options, content, at } = call;
    const language = graphLanguage(call.arguments[0] ?? "");
    const graph: Graph = { type: "graph", language, value: joinLines(content), at };
    if (options.alt !== undefined) graph.alt = options.alt;
    if (!options.caption) return [applyCommonOptions(graph, call, parser)];
    return figureOf(graph, { ...call, content: splitLines(options.caption, at) }, parser);
  },
});
