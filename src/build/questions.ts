// A page's HTML depends on other pages only through what it asks of `Links`. So the questions are
// kept with a digest of the answers, and asking them again shows whether the page is still right.
import type { Links } from "../link/index.js";
import { digest } from "./digest.js";

export interface Transcript {
  /** Each a method's name and its arguments, as JSON. */
  readonly questions: readonly string[];
  readonly answers: string;
}

export function recordQuestions(links: Links): { links: Links; transcript(): Transcript } {
  const asked = new Map<string, unknown>();
  const recording = <Name extends keyof Links>(name: Name): Links[Name] =>
    ((...args: unknown[]) => {
      const question = JSON.stringify([name, ...args]);
      if (!asked.has(question)) asked.set(question, ask(links, name, args));
      return asked.get(question);
    }) as Links[Name];
  return {
    links: {
      resolve: recording("resolve"),
      contents: recording("contents"),
      sectionNumbers: recording("sectionNumbers"),
      navigation: recording("navigation"),
    },
    transcript: () => ({ questions: [...asked.keys()], answers: digest([...asked.values()]) }),
  };
}

export function answersStand({ questions, answers }: Transcript, links: Links): boolean {
  const now = questions.map((question) => {
    const [name, ...args] = JSON.parse(question) as [keyof Links, ...unknown[]];
    return ask(links, name, args);
  });
  return digest(now) === answers;
}

function ask(links: Links, name: keyof Links, args: unknown[]): unknown {
  return (links[name] as (...args: unknown[]) => unknown)(...args);
}
