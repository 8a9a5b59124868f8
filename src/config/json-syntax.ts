// `JSON.parse` says where a text goes wrong only in the words of its message, and those change
// from one Node to the next. So a text that it refuses is read again here.

export interface SyntaxFault {
  readonly position: number;
  readonly expected: string;
}

const blanks = /[ \t\r\n]*/y;
const escaped = String.raw`\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})`;
const unescaped = String.raw`[^"\\\0-\x1f]*`;
const string = new RegExp(`"${unescaped}(?:${escaped}${unescaped})*"`, "y");
const number = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const keyword = /true|false|null/y;

/** The first place at which `text` is not JSON; undefined if there is none. */
export function syntaxFaultIn(text: string): SyntaxFault | undefined {
  let position = 0;
  const match = (token: RegExp): boolean => {
    token.lastIndex = position;
    if (!token.test(text)) return false;
    position = token.lastIndex;
    return true;
  };
  const take = (token: RegExp | string): boolean => {
    match(blanks);
    if (token instanceof RegExp) return match(token);
    if (text[position] !== token) return false;
    position++;
    return true;
  };
  const fault = (expected: string): SyntaxFault => ({ position, expected });

  /** The brackets that will close the open lists and objects, innermost last. */
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === "}") {
      if (!take(string)) return fault("a key in double quotes");
      if (!take(":")) return fault('":"');
    }
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && ![string, number, keyword].some(take)) return fault("a value");

    while (closers.length > 0 && take(closers.at(-1) ?? "")) closers.pop();
    if (closers.length === 0) return take(/$/y) ? undefined : fault("the end of the file");
    if (!take(",")) return fault(`"," or "${closers.at(-1)}"`);
  }
}
