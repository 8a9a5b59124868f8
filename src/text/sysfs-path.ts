// Finds the `What:` of Documentation/ABI that describes a path of a running system. Search runs
// this in the browser too, so it imports nothing of Node.
import { choicesOf, withoutPlaceholders } from "./placeholders.js";

export interface PathMatch {
  /** The `What:`, as it was given. */
  readonly pattern: string;
  /** False if it describes the file under another of its paths, which sysfs links to this one. */
  readonly direct: boolean;
}

/** In a list of folders, any number of them. */
const anyFolders = "...";

const longestPath = 1000;

/** The patterns that describe `path`, the most exact first. */
export function matchPath(path: string, patterns: Iterable<string>): PathMatch[] {
  const steps = stepsOf(path);
  if (steps.length === 0 || path.length > longestPath) return [];
  const aliases = aliasesOf(steps);
  const matches: (PathMatch & { exactness: number })[] = [];
  for (const pattern of patterns) {
    const forms = choicesOf(pattern)
      .map((one) => stepsOf(one).map(wildcardsFor))
      .filter((form) => !fitsAnything(form));
    const direct = forms.filter((form) => stepsMatch(form, steps));
    const found = direct.length > 0 ? direct : forms.filter((one) => isLinked(one, steps, aliases));
    if (found.length === 0) continue;
    const exactness = pattern === path ? Infinity : Math.max(...found.map(exactnessOf));
    matches.push({ pattern, direct: direct.length > 0, exactness });
  }
  return matches
    .sort((a, b) => Number(b.direct) - Number(a.direct) || b.exactness - a.exactness)
    .map(({ pattern, direct }) => ({ pattern, direct }));
}

function stepsOf(path: string): string[] {
  return path
    .trim()
    .split("/")
    .filter((step) => step !== "" && step !== ".");
}

/**
 * With `*` for each part that varies. It also takes `cXdY` and `cpu#`, which are good enough for a
 * search, but too unsure for the diff and so for `withoutPlaceholders`.
 */
function wildcardsFor(step: string): string {
  if (/^\.{2,}$/.test(step)) return anyFolders;
  if (step === "pid") return "*";
  return withoutPlaceholders(step).replace(/(?<=[a-z])[A-Z](?![A-Z])|#/g, "*");
}

/** Such as `/sys/.../<device>/<UUID>`, which would answer for every path that is not described. */
function fitsAnything(form: readonly string[]): boolean {
  return (
    form.slice(2).every((step) => step === "*" || step === anyFolders) && form.includes(anyFolders)
  );
}

/** The name of the file counts most, and then how much of the rest is spelt out. */
function exactnessOf(form: readonly string[]): number {
  const spelt = (text: string): number => text.replace(/\*|\.{3}/g, "").length;
  return spelt(form.at(-1) ?? "") * longestPath + spelt(form.join("/"));
}

/**
 * Each device is a folder somewhere below /sys/devices, and /sys/class, /sys/block and /sys/bus
 * hold links to those. These are the other paths that follow from this one alone.
 */
function aliasesOf(steps: readonly string[]): string[][] {
  const [top, kind, ...rest] = steps;
  if (top !== "sys") return [];
  const inClass = (tail: readonly string[]): string[][] => [
    ["sys", "class", ...tail],
    ...(tail[0] === "block" ? [["sys", ...tail]] : []),
  ];
  switch (kind) {
    case "devices":
      return rest.flatMap((_, start) => inClass(rest.slice(start)));
    case "block":
      return [...inClass([kind, ...rest]), ["sys", "devices", "virtual", kind, ...rest]];
    case "class":
      return [...inClass(rest), ["sys", "devices", "virtual", ...rest]];
    case "bus":
      return rest[1] === "devices" ? [["sys", "devices", rest[0] ?? "", ...rest.slice(2)]] : [];
    default:
      return [];
  }
}

function isLinked(
  form: readonly string[],
  steps: readonly string[],
  aliases: readonly string[][],
): boolean {
  // Such a pattern fits every file of a folder, and the folder itself is only a guess.
  if (/^[*.]*$/.test(form.at(-1) ?? "")) return false;
  if (aliases.some((alias) => stepsMatch(form, alias))) return true;
  const [top, kind, bus = "", devices, ...tail] = form;
  if (`${top}/${kind}/${devices}` !== "sys/bus/devices") return false;
  // The path of a device does not say which bus it is on, but mostly has the name of that bus.
  const namesBus = steps.some((step) => step.startsWith(bus));
  return namesBus && stepsMatch(["sys", "devices", anyFolders, ...tail], steps);
}

function stepsMatch(form: readonly string[], steps: readonly string[]): boolean {
  // A final `...` stands for one device, and not for all that is below.
  const own = form.at(-1) === anyFolders ? [...form.slice(0, -1), "*"] : form;
  return fits(own, steps, anyFolders, (step, name) => fits(step, name, "*", Object.is));
}

/** Matches with one kind of wildcard, in time no worse than the product of the two lengths. */
function fits(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  wildcard: string,
  isSame: (expected: string, item: string) => boolean,
): boolean {
  let next = 0;
  /** Where to go on after the last wildcard, should it have to take one more item. */
  let retry: { next: number; at: number } | undefined;
  for (let at = 0; at < items.length || pattern[next] === wildcard; ) {
    const expected = pattern[next];
    if (expected === wildcard) retry = { next: ++next, at };
    else if (expected !== undefined && isSame(expected, items[at] ?? "")) {
      next++;
      at++;
    } else if (retry) {
      next = retry.next;
      at = ++retry.at;
    } else return false;
  }
  return next === pattern.length;
}
