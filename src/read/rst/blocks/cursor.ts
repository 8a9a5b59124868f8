import type { Place } from "../../../diagnostics/place.js";
import { fromColumn, type SourceLine } from "../lines.js";

/** A position in a run of lines, and the ways to take a block of them from there. */
export class Cursor {
  index = 0;

  constructor(readonly lines: readonly SourceLine[]) {}

  peek(ahead = 0): SourceLine | undefined {
    const index = this.index + ahead;
    return index >= 0 && index < this.lines.length ? this.lines[index] : undefined;
  }

  take(count: number): SourceLine[] {
    this.index += count;
    return this.lines.slice(this.index - count, this.index);
  }

  /** Moves to the next line that is not blank, and returns it. */
  skipBlankLines(): SourceLine | undefined {
    while (this.peek()?.text === "") this.index++;
    return this.peek();
  }

  /** How many lines come before the first that fails `test`. The first `ahead` are not tested. */
  count(ahead: number, test: (line: SourceLine) => boolean): number {
    let count = ahead;
    for (let line = this.peek(count); line && test(line); line = this.peek(count)) count++;
    return count;
  }

  /** The indented lines from here on, dedented. */
  takeIndented(): SourceLine[] {
    return this.takeBlock([], 1, true);
  }

  /** The rest of `first` from `column` on, and the indented lines below, dedented on their own. */
  takeHanging(first: SourceLine, column: number): SourceLine[] {
    this.index++;
    return this.takeBlock([fromColumn(first, column)], 1, true);
  }

  /** A list item's lines, which line up with the text after its marker, if there is any. */
  takeItem(first: SourceLine, column: number): SourceLine[] {
    if (column >= first.text.length) return this.takeHanging(first, column);
    this.index++;
    return this.takeBlock([fromColumn(first, column)], column, false);
  }

  /** The place of the next line, if no blank line sets it apart from the last one taken. */
  abruptEnd(): Place | undefined {
    const next = this.peek();
    return next && next.text !== "" && this.peek(-1)?.text !== "" ? next.at : undefined;
  }

  /** Adds the lines indented by `least` or more. The blank lines after them are left. */
  private takeBlock(block: SourceLine[], least: number, dedentFully: boolean): SourceLine[] {
    const { lines } = this;
    let end = this.index;
    let shared = Number.MAX_SAFE_INTEGER;
    for (let index = end; index < lines.length; index++) {
      const line = lines[index];
      if (!line || line.text === "") continue;
      if (line.indent < least) break;
      if (line.indent < shared) shared = line.indent;
      end = index + 1;
    }
    for (; this.index < end; this.index++) {
      const line = lines[this.index];
      if (line) block.push(fromColumn(line, dedentFully ? shared : least));
    }
    return block;
  }
}
