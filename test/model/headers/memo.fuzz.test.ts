import fc from "fast-check";
import { expect, test } from "vitest";
import { type Arch, architectures } from "../../../src/c/arch.js";
import { findExports } from "../../../src/c/install/exports.js";
import { once } from "../../../src/collections/once.js";
import { type Diagnostic, type Report, reportInto } from "../../../src/diagnostics/diagnostic.js";
import { readPrelude, readSharedHeader, typeNamesOf } from "../../../src/model/headers/index.js";
import { memorySource } from "../../../src/source/memory.js";
import type { Source } from "../../../src/source/source.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readHeaders } from "../../support/headers.js";
import { arch, ioctlMacros } from "./read.js";

const HEADERS = ["a.h", "b.h", "c.h"];

/** `%` is one of two digits, so that names often meet. */
const COMMON = `
#include <a.h>
#include <b.h>
#include <c.h>
#include <a.h>
#include <b.h>
#include <c.h>
#include <stddef.h>
#include <stdio.h>
#define N% %
#define N% (N% + 1)
#define N% sizeof(t%)
#define N% -1UL
#define N% '\\377'
#undef N%
#define T% long
#define T% char
#define F(x) (x + %)
#define F(y) (x + %)
#define GET% _IOR('a', N%, struct s%)
#define VALUE% (F(N%) + E%)
#ifdef N%|#define N% 7|#endif
#if N% > 1|typedef short t%;|#else|typedef long long t%;|#endif
#ifdef __x86_64__|#define N% 5|#endif
typedef long t%;
typedef char t%[N%];
typedef t% *t%;
typedef T% t%;
typedef int t% __attribute__((aligned(%)));
typedef struct { T% one; } t%;
struct s%;
struct s% { char c; t% value; }; /* Comment %. */
struct s% { struct s% inner; int list[N%]; };
struct s% { struct s% *next; long long wide; int : 3; };
struct s% { size_t size; struct timeval when; };
enum { E% = N%, LAST% };
enum e% { E% = sizeof(struct s%) };
static inline int f%(t% x) { return x + E%; }
extern t% v%;`;

const RARE = `
#pragma pack(%)
#pragma pack()
#pragma once
#pragma push_macro("N%")
#pragma pop_macro("N%")
#include <missing.h>
#if __has_include(<c.h>)|#define N% 9|#endif
#ifdef __clang__|#define N% 3|#endif
#ifdef BUFSIZ|#define N% 4|#endif
#undef BUFSIZ
#define BASED (SIOCDEVPRIVATE + %)
#error stop
struct s% { int before;|#include <c.h>|};
int list[F|#include <c.h>|(1)];
struct s% v%_packed;
struct timeval when_packed;
typedef typeof(v%) t%;
extern struct { int a; } v%;
struct __attribute__((packed)) s%;
int after;
F
} ;`;

function lineOf(lines: string) {
  const digits = fc.array(fc.constantFrom(1, 2), { minLength: 3, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...lines.trim().split("\n")), digits).map(([line, chosen]) => {
    let used = 0;
    return line.replaceAll("|", "\n").replaceAll("%", () => String(chosen[used++] ?? 1));
  });
}

const line = fc.oneof({ arbitrary: lineOf(COMMON), weight: 12 }, lineOf(RARE));
const body = fc.array(line, { maxLength: 10, size: "max" }).map((lines) => lines.join("\n"));

/** An edit of one header, and then some reads in any order. */
const release = fc.record({
  edited: fc.constantFrom(...HEADERS),
  body,
  reads: fc.array(
    fc.tuple(fc.constantFrom(...HEADERS), fc.constantFrom(...architectures), fc.boolean()),
    {
      minLength: 4,
      maxLength: 8,
    },
  ),
});

/** The last header has no guard, so it may be read many times, and it includes no other. */
function textOf(header: string, text: string): string {
  if (header === "c.h") return `${text.replace(/#include <[abc]\.h>/g, "")}\n`;
  const guard = header.replace(".", "_");
  return `#ifndef ${guard}\n#define ${guard}\n${text}\n#endif\n`;
}

function readShared(source: Source, target: Arch, header: string, report: Report, repeats = true) {
  const exports = findExports(source, target);
  const prelude = once(() => readPrelude(source, target, exports));
  const preludeNames = new Set(typeNamesOf(prelude()));
  const sharing = { exports, prelude, preludeNames, repeats };
  return readSharedHeader(source, target, header, report, sharing);
}

function outcomeOf(read: (report: Report) => unknown): string {
  const diagnostics: Diagnostic[] = [];
  return JSON.stringify({ facts: read(reportInto(diagnostics)), diagnostics });
}

test("memoized reading gives what reading afresh does, in any order", { timeout: 120_000 }, () => {
  const bodies = fc.tuple(body, body, body);
  fc.assert(
    fc.property(bodies, fc.array(release, { minLength: 2, maxLength: 3 }), (first, releases) => {
      const files: Record<string, string> = {
        "linux/ioctl.h": ioctlMacros(),
        "linux/sockios.h": "#define SIOCDEVPRIVATE 0x89f0\n",
      };
      for (const [n, header] of HEADERS.entries()) files[header] = textOf(header, first[n] ?? "");
      for (const { edited, body, reads } of releases) {
        files[edited] = textOf(edited, body);
        const source = memorySource(files);
        for (const [header, target, repeats] of reads) {
          const memoized = outcomeOf((report) =>
            readShared(source, target, header, report, repeats),
          );
          const afresh = outcomeOf((report) =>
            readHeaders(source, target, [header], report, { memoize: false }),
          );
          expect(memoized).toBe(afresh);
        }
      }
    }),
    fuzzOptions,
  );
});

test("a header's facts are made once wherever all that they depend on is the same", () => {
  const factsOf = (archName: string, included: string) => {
    const source = memorySource({
      "own.h": "#include <other.h>\nstruct own { word first[COUNT]; long second; };\n",
      "other.h": included,
    });
    return readShared(source, arch(archName), "own.h", () => {});
  };
  const included = "typedef int word;\n#define COUNT 2\n";
  const facts = factsOf("x86_64", included);
  expect(factsOf("s390x", included)).toBe(facts);
  expect(factsOf("x86_64", `#define UNUSED 1\n${included}`)).toBe(facts);
  expect(facts.records[0]?.size).toBe(16);
  expect(factsOf("arm", included).records[0]?.size).toBe(12);
  expect(factsOf("x86_64", included.replace("2", "4")).records[0]?.size).toBe(24);
  expect(factsOf("x86_64", included.replace("int", "long")).records[0]?.size).toBe(24);
});
