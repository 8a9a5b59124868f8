// `prompt`, from the extension sphinx-prompt, with which U-Boot shows what to type.
import { codeBlockOf } from "../rst/blocks/paragraph.js";
import { directive, MarkupError } from "../rst/directive.js";
import { anyText } from "../rst/options.js";

const defaultPrompts: ReadonlyMap<string, string> = new Map([
  ["bash", "$"],
  ["batch", "C:\\>"],
  ["powershell", "PS C:\\>"],
]);

export const prompt = directive({
  arguments: { optional: 3 },
  options: { language: anyText, prompts: anyText, modifiers: anyText },
  content: "required",
  run({ arguments: given, options, content, at }, { context }) {
    // The kernel's own Sphinx does not know it, and `check` must say so there.
    if (!context.settings.hasPrompt) {
      throw new MarkupError("conf.py does not load sphinx-prompt", "unknown-directive");
    }
    const language = options.language ?? given[0] ?? "text";
    const sign = options.prompts ?? given[1] ?? defaultPrompts.get(language);
    // With `auto`, the author has written the prompts into the text.
    const isWritten = (options.modifiers ?? given[2])?.split(",").includes("auto");
    const lines = content.map(({ text }, n) => {
      const isContinued = content[n - 1]?.text.endsWith("\\");
      return sign && !isWritten && !isContinued && text !== "" ? `${sign} ${text}` : text;
    });
    return [codeBlockOf(lines.join("\n"), undefined, at)];
  },
});
