// The lines that `diff -r` writes in place of a diff, for a file whose contents it does not show.
import type { Place } from "../../diagnostics/place.js";
import type { FileDiff } from "./file-diff.js";

/** `diff -r` repeats its options before each file, and quotes some: `diff '--color=auto' -ru`. */
const diffCommand = /^diff (?!--git )'?-/;

/** Gives the file of a line that is such a note. */
export type NoteReader = (line: string, at: Place) => FileDiff | undefined;

export function noteReaderFor(lines: readonly string[]): NoteReader {
  const command = lines.find((line) => diffCommand.test(line));
  // In any other patch, such a line could be prose.
  if (command === undefined) return () => undefined;
  const roots = rootsOf(command);
  return (line, at) => englishNote(line, at) ?? (roots && translatedNote(line, at, roots));
}

function englishNote(line: string, at: Place): FileDiff | undefined {
  const [, before, after] =
    /^(?:Binary files|Symbolic links) (.+) and (.+) differ$/.exec(line) ?? [];
  if (before && after) return { at, before, after, opaque: true, hunks: [] };
  const [, folder, name] = /^Only in (.+?)\/?: (.+)$/.exec(line) ?? [];
  if (name) return onlyNamed(`${folder}/${name}`, at, 'which "diff -N" would have written');
  const [, path, type] = /^File .+? while file (.+) is a ([a-z ]+)$/.exec(line) ?? [];
  return path ? onlyNamed(path, at, `since it has become a ${type}`) : undefined;
}

function onlyNamed(path: string, at: Place, reason: string): FileDiff {
  return { at, before: path, after: path, onlyNamed: reason, hunks: [] };
}

/** The two folders that were compared. */
type Roots = readonly [before: string, after: string];

/** They are what is left of the command's two paths without their common end. */
function rootsOf(command: string): Roots | undefined {
  const paths = (command.match(/"[^"]*"|\S+/g) ?? []).slice(-2);
  const [before = [], after = []] = paths.map((path) => path.replaceAll('"', "").split("/"));
  while (before.length > 0 && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  return before.length > 0 && after.length > 0 ? [before.join("/"), after.join("/")] : undefined;
}

/** Commands, headers, quoted mail, and the notes that say that nothing differs. */
const notTranslated = /^(?:diff |--- |\+\+\+ |>|Common subdirectories: |Files .* are identical$)/;

/**
 * `diff` writes its notes in the user's language, so they are also known by their form. Some have
 * one path in both trees, as in "Binärdateien a/x und b/x sind verschieden". The rest have a folder,
 * a colon and a name, as in "Nur in a/x: y.h".
 */
function translatedNote(line: string, at: Place, [before, after]: Roots): FileDiff | undefined {
  if (notTranslated.test(line)) return undefined;
  const inAfter = pathsBelow(after, line);
  const inBoth = pathsBelow(before, line).find((path) => path !== "" && inAfter.includes(path));
  if (inBoth) return onlyNamed(after + inBoth, at, inOtherLanguage);

  const [, words = "", name] = /^(.+)[:：]\s?[„“"]?([\w.+@~-]+?)[„“"]?\.?$/.exec(line) ?? [];
  for (const root of name ? [before, after] : []) {
    const [path] = pathsBelow(root, words);
    if (path === undefined || root + path === words || /\.\w+$/.test(path)) continue;
    // A root such as `a` is also a word, so alone it counts only just before the colon.
    if (path !== "" || words.trimEnd().endsWith(root)) {
      return onlyNamed(`${root}${path.replace(/\/$/, "")}/${name}`, at, inOtherLanguage);
    }
  }
  return undefined;
}

const inOtherLanguage = 'as "diff -r" does in other languages: use "LC_ALL=C diff -N"';

/** For each path in `text` that starts with `root`, the rest of it: "" or "/include/uapi". */
function pathsBelow(root: string, text: string): string[] {
  const literal = root.replace(/[^\w/]/g, "\\$&");
  const pattern = new RegExp(`(?<![\\w./-])${literal}(/[\\w./+@~-]*|(?![\\w.-]))`, "g");
  return Array.from(text.matchAll(pattern), ([, rest = ""]) => rest);
}

/** Without the notes that name a file whose diff the patch has, which were prose after all. */
export function withoutFalseNotes(diffs: readonly FileDiff[]): FileDiff[] {
  const shown = new Set(diffs.flatMap((one) => (one.onlyNamed ? [] : [one.before, one.after])));
  return diffs.filter(({ onlyNamed, after }) => onlyNamed !== inOtherLanguage || !shown.has(after));
}
