// The results of queries in the store. A cache key says which query was run on which input. Under
// one key there may be many results, each with the dependencies that it was made from: one for
// every release in which the files differ.
import { digestLength, digestOf } from "./digest.js";
import type { Store } from "./store.js";
import { currentAnswers, type Recording, type Trace } from "./trace.js";
import { namesIn, type StoreContents } from "./values.js";

/** After a checksum, a record has this on one line, and then the result as JSON. */
type Head = [dependencies: string[], digestOfAnswers: string];

export class Results {
  constructor(
    private readonly store: Store,
    private readonly contents: StoreContents,
  ) {}

  /**
   * A result that still holds in the environment of `trace`, which takes over its dependencies.
   * Only the latest few under the key are tried.
   */
  find<T>(key: string, trace: Trace, mostTried = 64): { result: T } | undefined {
    let tried = 0;
    for (const bytes of this.store.read(key)) {
      if (++tried > mostTried) break;
      const text = bytes.toString("utf8", digestLength);
      if (bytes.toString("latin1", 0, digestLength) !== checksum(key, text)) continue;
      const lineEnd = text.indexOf("\n");
      const [dependencies, digest] = JSON.parse(text.slice(0, lineEnd)) as Head;
      const answers = currentAnswers(dependencies, trace.environment);
      if (!answers || digestOfAnswers(answers) !== digest) continue;
      const json = text.slice(lineEnd + 1);
      // Its values may have been in a pack that has been evicted.
      if (!namesIn(json).every((name) => this.contents.has(name))) continue;
      for (const [n, dependency] of dependencies.entries()) {
        trace.record(dependency, answers[n] as string);
      }
      return { result: JSON.parse(json) as T };
    }
    return undefined;
  }

  add(key: string, { answers, reliable }: Recording, result: unknown): void {
    if (!reliable) return;
    const head: Head = [[...answers.keys()], digestOfAnswers([...answers.values()])];
    const text = `${JSON.stringify(head)}\n${JSON.stringify(result)}`;
    this.store.write(key, Buffer.from(checksum(key, text) + text));
  }
}

function checksum(key: string, text: string): string {
  return digestOf(key + text);
}

function digestOfAnswers(answers: readonly string[]): string {
  return answers.length === 0 ? "" : digestOf(answers.join("\0"));
}
