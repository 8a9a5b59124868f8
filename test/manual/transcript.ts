// Reads the code blocks of the README or of a guide as steps for a reader to take:
//
//   ```sh          commands, one to a line
//   ```console     commands after "$ ", each followed by what it prints
//   ```ts a.ts     a file to save under that name, in any language
//
// In what a command prints, "..." stands for any text, and alone on a line for any lines.
import MarkdownIt from "markdown-it";

export interface File {
  readonly path: string;
  readonly content: string;
}

export interface Command {
  readonly command: string;
  /** Counted from 1. */
  readonly line: number;
  /** Absent where the page does not show it. */
  readonly output?: string[];
}

export function stepsOf(markdown: string): (File | Command)[] {
  const blocks = new MarkdownIt()
    .parse(markdown, {})
    .filter(({ type }) => type === "fence" || type === "code_block");
  return blocks.flatMap(({ info, content, map }): (File | Command)[] => {
    const [language, path] = info.split(" ");
    const fence = (map?.[0] ?? 0) + 1;
    const lines = content.trimEnd().split("\n");
    if (path) return [{ path, content }];
    if (language === "sh") {
      return lines.map((text, n) => ({ command: text.replace(/ +# .*/, ""), line: fence + 1 + n }));
    }
    if (language === "console" && content.startsWith("$ ")) return sessionOf(lines, fence + 1);
    throw new Error(`the block at line ${fence} is neither commands nor a file with a name`);
  });
}

function sessionOf(lines: readonly string[], first: number): Command[] {
  const commands: Required<Command>[] = [];
  for (const [n, text] of lines.entries()) {
    if (text.startsWith("$ "))
      commands.push({ command: text.slice(2), line: first + n, output: [] });
    else commands.at(-1)?.output.push(text);
  }
  return commands;
}

export function agrees(shown: readonly string[], printed: string): boolean {
  const literally = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const patterns = shown.map((line) =>
    line === "..." ? "(?:.*\n)+" : `${line.split("...").map(literally).join(".+")}\n`,
  );
  return new RegExp(`^${patterns.join("")}$`).test(printed);
}

/** The page, with what was printed in place of each output that does not agree with it. */
export function corrected(markdown: string, printed: ReadonlyMap<Command, string>): string {
  const lines = markdown.split("\n");
  for (const [{ line, output }, text] of [...printed].toReversed()) {
    if (!output || agrees(output, text)) continue;
    const withoutTimes = text.replace(/\b[\d.]+ m?s\b/g, "... s");
    lines.splice(line, output.length, ...withoutTimes.split("\n").slice(0, -1));
  }
  return lines.join("\n");
}
