// One rule for every name: it is the C name, with `_` added until JavaScript can use it and
// nothing else in its scope has it.

const words = (text: string) => text.trim().split(/\s+/);

/** Every object seems to have these, so a value could not leave such a member out. */
const inherited = words(`
  __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ __proto__ constructor
  hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf`);

const reservedWords = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield
  any as bigint boolean infer intrinsic keyof never number object readonly string symbol undefined
  unique unknown`);

/** What the generated code, or the CommonJS that a compiler makes of it, relies on. */
const globals = words(`
  BigInt Math Object Uint8Array __dirname __esModule __filename exports globalThis module require`);

/** The variables inside a codec, which would hide a record of the same name. */
export function isCodecVariable(name: string): boolean {
  return /^(?:view|at|end|value|(?:i|item|union)\d*)$/.test(name);
}

export class Scope {
  private readonly taken: Set<string>;
  private readonly cNames: Set<string>;

  /** A name that must change never becomes one of `cNames`, which are kept for those who have them. */
  private constructor(forbidden: readonly string[], cNames: Iterable<string>) {
    this.taken = new Set(forbidden);
    this.cNames = new Set(cNames);
  }

  static ofModule(cNames: Iterable<string>): Scope {
    return new Scope([...reservedWords, ...globals, ...inherited], cNames);
  }

  static ofMembers(cNames: Iterable<string>): Scope {
    return new Scope(inherited, cNames);
  }

  claim(cName: string): string {
    let name = cName.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    while (this.taken.has(name) || (name !== cName && this.cNames.has(name))) name += "_";
    this.taken.add(name);
    return name;
  }
}

/**
 * Gives each header's module its path without `.ts`. TypeScript refuses two files that differ only
 * in case, so of `xt_mark.h` and `xt_MARK.h` the one in lower case keeps its name.
 */
export function modulePaths(headers: readonly string[], reserved: string[]): Map<string, string> {
  const taken = new Set(reserved);
  const paths = new Map<string, string>();
  for (const header of headers.toSorted().reverse()) {
    let path = header.replace(/\.h$/i, "").split("/").map(fileName).join("/");
    while (taken.has(path.toLowerCase())) path += "_";
    taken.add(path.toLowerCase());
    paths.set(header, path);
  }
  return paths;
}

/** Neither hidden, nor a way out of the folder, nor a declaration file such as `init.d.ts`. */
function fileName(name: string): string {
  return name.replace(/[^\w.+-]|^\.|^$|\.(?=d(?:\.|$))/g, "_");
}
