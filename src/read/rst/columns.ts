// Titles and tables line up by what they look like: an East Asian character takes two columns,
// and a combining accent none.
import { eastAsianWidth } from "get-east-asian-width";
import { type SourceLine, sourceLine } from "./lines.js";

const nonAscii = /[\u0080-\uffff]/;

/** A line that can be read by column. */
export class Columns {
  /** One character per column. All that is not ASCII shows as `x`. */
  readonly picture: string;
  /** The index in the text at which each column starts; absent where the two agree. */
  private readonly offsets: number[] | undefined;

  constructor(readonly line: SourceLine) {
    this.picture = line.text;
    if (!nonAscii.test(line.text)) return;
    this.picture = "";
    this.offsets = [];
    let offset = 0;
    for (const character of line.text) {
      const width = characterWidth(character);
      this.picture += character < "\x80" ? character : "x".repeat(width);
      if (width > 0) this.offsets.push(offset);
      offset += character.length;
      if (width > 1) this.offsets.push(offset);
    }
  }

  slice(start: number, end: number): SourceLine {
    const { text, at } = this.line;
    const { offsets } = this;
    if (!offsets) return sourceLine(text.slice(start, end), at);
    return sourceLine(text.slice(offsets[start] ?? text.length, offsets[end]), at);
  }
}

export function columnWidth(line: SourceLine): number {
  return new Columns(line).picture.length;
}

function characterWidth(character: string): number {
  if (character < "\u0300") return 1;
  // docutils gives a variation selector a column, unlike the other marks.
  if (/\p{Mn}/u.test(character) && !/\p{Variation_Selector}/u.test(character)) return 0;
  return eastAsianWidth(character.codePointAt(0) ?? 0);
}
