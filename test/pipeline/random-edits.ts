// A small kernel tree, and a seeded run of edits to it. A stale result shows when one thing changes
// and all else stays, so an edit is small: it takes another of the «alternatives|choices» in a file.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import fc from "fast-check";
import { writeFiles } from "../support/cli.js";
import { lampHeaders } from "../support/trees.js";

export type Files = Record<string, string>;

/** A page that depends on others in every way: label, title, symbol, include, comment and image. */
const page = (n: number) => `«||:orphan:\n\n».. _label-«${n}|${n + 1}|9»:

Title «one|two|six» of ${n}
========================

See :ref:\`label-«${n + 1}|${n}»\`, :doc:\`page«${n + 1}|0»\`, thing${n + 1}() and «word|ward|struct lamp_level».
«|Also :ref:\`LAMP_SET_LEVEL\` and :c:type:\`lamp_level\`.|\n\n»

.. c:function:: int thing«${n}|${n + 1}»(«void|int n»)

«Part|Bits»
«----|~~~~»

.. include:: ../shared«${n % 2}|${1 - (n % 2)}».inc

.. kernel-doc:: «lib/code.c|include/uapi/linux/wick.h»

.. image:: picture.svg
`;

const ioctlPage = (name: string, struct: string, first: string) => `.. _${name}:

**********************
ioctl ${name}
**********************

Name
====

${name} - «Set|Fix» the ${first}

Synopsis
========

.. c:macro:: ${name}

\`\`int ioctl(int fd, ${name}, «|const »struct ${struct} *argp)\`\`

Description
===========

It takes effect «at once|in time|after :ref:\`label-1\`».«|\n\nIt may sleep.»

.. c:type:: ${struct}

.. flat-table:: struct «${struct}|${struct}|lamp_other»

    * - «__u32|__u16|__u64»
      - \`\`«${first}|amount»\`\`
      - In «lumens|candles».
«|    * - __u32\n      - \`\`flags\`\`\n      - How to fade.\n»    * - __u32
      - \`\`reserved«|[2]»\`\`
      - «Must be zero.|Ignored.»

.. flat-table:: Modes

    * - \`\`LAMP_MODE_«DIM|LOW»\`\`
      - «1|2»
      - «Saves|Burns» oil.

Return Value
============

«EINVAL|ERANGE»
    The ${first} is too «high|wide».
«|\nEBUSY\n    It is fading.\n»`;

const guarded = (name: string, body: string) =>
  `#ifndef _${name}_H\n#define _${name}_H\n${body}\n#endif\n`;

const uapi = "include/uapi/linux";
const book = "Documentation/userspace-api/media/lamp";

/** Each file's text, its path, and the paths that it may move to. */
const templates: [text: string, ...paths: string[]][] = [
  [
    `«Top|Tip»
===

.. toctree::
   :glob:
«|   :numbered:\n|   :maxdepth: 1\n»
   pages/*
«   userspace-api/media/lamp/*|»
`,
    "Documentation/index.rst",
  ],
  [page(0), "Documentation/pages/page0.rst", "Documentation/pages/page3.rst"],
  [page(1), "Documentation/pages/page1.rst", "Documentation/pages/deep/page1.rst"],
  [page(2), "Documentation/pages/page2.rst", `${book}/page2.rst`],
  ["Shared «text|talk|:ref:`label-2`».\n", "Documentation/shared0.inc"],
  ["«|.. _label-8:\n\n»More «text|talk».\n", "Documentation/shared1.inc"],
  ['<svg width="«1|2|30»"/>\n', "Documentation/pages/picture.svg"],
  ["/**\n * «code|coda»() - «does|undoes» it\n */\nint «code|coda»(«void|int n»);\n", "lib/code.c"],
  [ioctlPage("LAMP_SET_LEVEL", "lamp_level", "level"), `${book}/level.rst`, `${book}/set.rst`],
  [ioctlPage("LAMP_SET_WICK", "lamp_wick", "length"), `${book}/wick.rst`, `${book}/trim.rst`],
  [
    ioctlPage("LAMP_SET_COLOR", "lamp_color", "hue"),
    `${book}/color.rst`,
    "Documentation/userspace-api/color.rst",
  ],
  [lampHeaders["include/uapi/linux/ioctl.h"].replace("<< 30", "<< «30|29»"), `${uapi}/ioctl.h`],
  [
    guarded(
      "TYPES",
      `typedef unsigned short __u16;
typedef unsigned «int|long» __u32;
typedef unsigned long long __u64;
«#include <asm/lamp.h>|#define LAMP_SLOTS 3»`,
    ),
    `${uapi}/types.h`,
  ],
  ["#define LAMP_SLOTS «2|4»\n", "arch/x86/include/uapi/asm/lamp.h"],
  ["#define LAMP_SLOTS «6|8»\n", "arch/arm/include/uapi/asm/lamp.h"],
  [
    guarded(
      "LAMP",
      `#include <linux/ioctl.h>
#include <linux/types.h>
«|#define WICK_IS_WIDE\n»«#include <linux/wick.h>|#include "wick.h"|»
«|\n\n»#define LAMP_MODE_DIM «1|2» /* «Saves|Burns» oil. */
struct lamp_level {
	«__u32|__u16|long» level;
«|	__u32 flags;\n»	__u32 reserved«|[2]|[LAMP_SLOTS]»;
};
#define LAMP_SET_LEVEL _IOW('L', «1|7», struct lamp_level)
«#define LAMP_SET_WICK _IOW('L', 2, struct lamp_wick)|»`,
    ),
    `${uapi}/lamp.h`,
    `${uapi}/light.h`,
  ],
  [
    guarded(
      "WICK",
      `#include <linux/types.h>
«|#include <linux/lamp.h>\n|#pragma pack(2)\n»/**
 * struct lamp_wick - what «burns|glows»
 * @length: in «inches|metres»
 * @«reserved|spare»: zero
 */
struct lamp_wick {
#if«def|ndef» WICK_IS_WIDE
	__u64 length;
#else
	«__u16|void *» length;
#endif
	__u32 reserved«[LAMP_SLOTS]|»;
};
enum wick_kind { WICK_«FLAT|THIN», WICK_ROUND«| = 5» };`,
    ),
    `${uapi}/wick.h`,
    "include/uapi/misc/wick.h",
  ],
  [
    `«#include <linux/lamp.h>|#include <linux/wick.h>»
struct lamp_color { __u32 hue; «|struct lamp_wick wick; »__u32 reserved; };
«|struct lamp_level { char namesake; };\n»#define LAMP_SET_COLOR _IOW('L', «3|4», struct lamp_color)
`,
    `${uapi}/color.h`,
    `${uapi}/hue.h`,
    "include/linux/color.h",
  ],
];

const alternatives = /«([^»]*)»/g;

/** Every place in the templates that has alternatives, so that each is as likely to be edited. */
const places = templates.flatMap(([text], file) =>
  Array.from(text.matchAll(alternatives), ({ index }) => ({ file, index })),
);

interface FileState {
  readonly exists: boolean;
  readonly moves: number;
  /** How far each place has moved on from its first alternative, by its index in the template. */
  readonly choices: Readonly<Record<number, number>>;
}

const pick = <T>(list: readonly T[], n: number) => list[n % list.length];

function filesOf(tree: readonly FileState[]): Files {
  const files = tree.flatMap(({ exists, moves, choices }, file) => {
    const [template, ...paths] = templates[file];
    const text = template.replace(alternatives, (_, all: string, index: number) =>
      pick(all.split("|"), choices[index] ?? 0),
    );
    return exists ? [[pick(paths, moves), text]] : [];
  });
  return Object.fromEntries(files);
}

type Action = (tree: FileState[], history: FileState[][], n: number) => FileState[];

function varyAmong(some: typeof places): Action {
  return (tree, _, n) => {
    const { file, index } = pick(some, n);
    const choices = { ...tree[file].choices, [index]: (tree[file].choices[index] ?? 0) + 1 };
    return tree.with(file, { ...tree[file], choices });
  };
}

const vary = varyAmong(places);
const varyHeader = varyAmong(places.filter(({ file }) => templates[file][1].endsWith(".h")));

const move: Action = (tree, _, n) => {
  const file = n % tree.length;
  return tree.with(file, { ...tree[file], moves: tree[file].moves + 1 });
};

/** A file that is gone comes back before another goes, or little would be left in a long run. */
const comeOrGo: Action = (tree, _, n) => {
  const gone = tree.findIndex(({ exists }) => !exists);
  const file = gone >= 0 ? gone : n % tree.length;
  return tree.with(file, { ...tree[file], exists: gone >= 0 });
};

const undo: Action = (_, history, n) => pick(history.slice(-4), n);

const actions = [vary, vary, vary, vary, varyHeader, varyHeader, move, comeOrGo, undo];

export interface Step {
  /** An earlier state of the tree, which now and then catches up. */
  readonly older: Files;
  readonly newer: Files;
  /** The paths at which `newer` differs from that of the step before. */
  readonly changed: readonly string[];
}

/** The tree as it starts, and after each of `count` steps of about `mostEdits` edits at most. */
export function randomSteps(seed: number, count: number, mostEdits: number): Step[] {
  const number = fc.noBias(fc.nat());
  const draws = fc.infiniteStream(number);
  const [numbers] = fc.sample(draws, { seed, numRuns: 1 });
  const draw = (): number => numbers.next().value;
  const history = [templates.map((): FileState => ({ exists: true, moves: 0, choices: {} }))];
  const now = () => history[history.length - 1];
  // The first older release lacks an ioctl and a member, so that pages have badges from the start.
  const first = filesOf(now());
  const older = Object.entries(first)
    .filter(([path]) => !path.includes("/color."))
    .map(([path, text]) => [path, text.replace("\t__u32 reserved;\n", "")]);
  const steps: Step[] = [{ older: Object.fromEntries(older), newer: first, changed: [] }];
  while (steps.length <= count) {
    const last = steps[steps.length - 1];
    for (let edits = 1 + (draw() % mostEdits); edits > 0; edits--) {
      history.push(pick(actions, draw())(now(), history, draw()));
    }
    // A test with few and large steps would otherwise often leave the API as it is.
    if (mostEdits > 1) history.push(varyHeader(now(), history, draw()));
    const newer = filesOf(now());
    const changed = changedPaths(last.newer, newer);
    const older = draw() % 6 === 0 ? last.newer : last.older;
    if (changed.length > 0) steps.push({ older, newer, changed });
  }
  return steps;
}

function changedPaths(before: Files, after: Files) {
  return Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]);
}

/** Returns the way to make `folder` hold some files. It touches only those that differ. */
export function updater(folder: string) {
  let held: Files = {};
  return (files: Files) => {
    for (const path of changedPaths(held, files)) {
      if (path in files) writeFiles(folder, { [path]: files[path] });
      else rmSync(join(folder, path));
    }
    held = files;
  };
}

export function patchBetween(before: Files, after: Files) {
  const diffs = changedPaths(before, after).map((path) =>
    createTwoFilesPatch(
      path in before ? `a/${path}` : "/dev/null",
      path in after ? `b/${path}` : "/dev/null",
      before[path] ?? "",
      after[path] ?? "",
    ),
  );
  return diffs.join("");
}
