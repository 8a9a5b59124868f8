import { directive } from "../directive.js";
import { contentOrFile, externalContentOptions } from "../inclusions.js";
import { classNames } from "../options.js";

export function isForHtml(formats: string): boolean {
  return formats.toLowerCase().split(/\s+/).includes("html");
}

export const raw = directive({
  arguments: { required: 1, spaces: true },
  options: { ...externalContentOptions, class: classNames },
  content: "optional",
  run(call, parser) {
    const value = contentOrFile(call, parser);
    if (!isForHtml(call.arguments[0] ?? "")) return [];
    return [{ type: "rawHtml", value, classes: call.options.class, at: call.at }];
  },
});
