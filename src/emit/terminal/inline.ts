import type { Image, Inline, Link, Span } from "../../tree/nodes.js";
import { imageText, needsAddress } from "../../tree/plain-output.js";
import { type Run, run, styled } from "./lines.js";

/** In running text, a newline of the source is a space. With `keepsSpace` it stays as it is. */
export function runsOf(nodes: readonly Inline[], keepsSpace = false): Run[] {
  const words = (text: string): string => (keepsSpace ? text : text.replace(/[\n\t]/g, " "));
  const inside = ({ children }: { children: Inline[] }): Run[] => runsOf(children, keepsSpace);
  return nodes.flatMap((node): Run[] => {
    switch (node.type) {
      case "text":
        return [run(words(node.value))];
      case "emphasis":
        return styled(inside(node), "italic");
      case "strong":
        return styled(inside(node), "bold");
      case "literal":
        return styled(inside(node), "cyan");
      case "span":
        return spanRuns(node, inside(node));
      case "link":
        return [...inside(node), ...addressOf(node)];
      case "crossReference":
      case "download":
        return inside(node);
      case "footnoteReference":
        return [run(words(`[${node.label}]`))];
      case "math":
        return [run(words(node.value), "italic")];
      case "lineBreak":
        return [run("\n")];
      case "inlineProblem":
        return [run(words(node.value), "red")];
      case "image":
        return [imageRun(node)];
      case "rawHtml":
        return [run(words(node.value), "dim")];
      case "target":
        return [];
      default:
        return node satisfies never;
    }
  });
}

export function imageRun(image: Image): Run {
  return run(imageText(image), "dim");
}

function addressOf(link: Link): Run[] {
  return needsAddress(link) ? [run(" "), run(`<${link.url}>`, "dim")] : [];
}

function spanRuns({ tag, title }: Span, inside: Run[]): Run[] {
  switch (tag) {
    case "span":
      return inside;
    case "sub":
      return [run("_"), ...inside];
    case "sup":
      return [run("^"), ...inside];
    case "abbr":
      return title ? [...inside, run(` (${title})`)] : inside;
    case "kbd":
      return styled(inside, "cyan");
    case "cite":
    case "var":
    case "dfn":
      return styled(inside, "italic");
    case "q":
      return [run('"'), ...inside, run('"')];
    case "del":
      return styled(inside, "strikethrough");
  }
}
