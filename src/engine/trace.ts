/**
 * What a query may depend on besides its input, such as the files of a folder. A dependency is a
 * string that names one such thing, and its answer is a digest of it.
 */
export interface Environment {
  /** Throws if the thing cannot be read. */
  answer(dependency: string): string;
  /** How a worker thread opens the same environment. It survives a structured clone. */
  readonly recipe: unknown;
}

/** A trace without its environment, for keeping or for sending to another thread. */
export interface Recording {
  readonly answers: ReadonlyMap<string, string>;
  readonly reliable: boolean;
}

/** Everything that a piece of work has asked of its environment, with the answers. */
export class Trace<E extends Environment = Environment> implements Recording {
  readonly answers = new Map<string, string>();
  /** False once a read has failed or given two answers. The work's result is then not stored. */
  reliable = true;

  constructor(readonly environment: E) {}

  record(dependency: string, answer: string): void {
    const earlier = this.answers.get(dependency);
    if (earlier === undefined) this.answers.set(dependency, answer);
    else if (earlier !== answer) this.reliable = false;
  }

  /** Records `dependency` with the answer that `find` gives, or else that reading it has failed. */
  ask(dependency: string, find = () => this.environment.answer(dependency)): string {
    try {
      const answer = find();
      this.record(dependency, answer);
      return answer;
    } catch (error) {
      this.record(dependency, "");
      this.reliable = false;
      throw error;
    }
  }

  /** Takes over the dependencies of a part of the work. */
  adopt({ answers, reliable }: Recording): void {
    for (const [dependency, answer] of answers) this.record(dependency, answer);
    this.reliable &&= reliable;
  }
}

/** The answers that `dependencies` have now; undefined if one of them cannot be read. */
export function currentAnswers(
  dependencies: Iterable<string>,
  environment: Environment,
): string[] | undefined {
  try {
    return Array.from(dependencies, (dependency) => environment.answer(dependency));
  } catch {
    // Doing the work again meets the same fault, and reports it.
    return undefined;
  }
}
