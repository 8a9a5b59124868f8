/** Where something was written. */
export interface Place {
  /** The path from the root of its source, with forward slashes. */
  readonly file: string;
  /** Counted from 1; 0 stands for the file as a whole. */
  readonly line: number;
}

export function formatPlace({ file, line }: Place): string {
  return line > 0 ? `${file}:${line}` : file;
}

/** The line numbers of offsets that never go down. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let newline = text.indexOf("\n");
  return (offset) => {
    for (; newline >= 0 && newline < offset; newline = text.indexOf("\n", newline + 1)) line++;
    return line;
  };
}
