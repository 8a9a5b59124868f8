// A small copy of a kernel with only its exported headers, which both clang and kerndoc can read.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { arch } from "../../model/headers/read.js";
import { scratch } from "../../support/cli.js";
import { glibcOf } from "../clang/run.js";

export const UAPI = "include/uapi";
const ARCH_UAPI = "arch/x86/include/uapi";

/** The few headers above this size would take most of the time. */
const LARGEST = 24_000;

/** By their paths in the tree. */
export type Files = Record<string, string>;

export function exportedFiles(tree: string): Files {
  const paths = [UAPI, ARCH_UAPI, "arch/x86/entry/syscalls"].flatMap((folder) =>
    readdirSync(join(tree, folder), { recursive: true, encoding: "utf8" })
      .filter((path) => /(\.h|\.tbl|Kbuild)$/.test(path))
      .map((path) => `${folder}/${path}`),
  );
  return Object.fromEntries(
    ["Makefile", ...paths.sort()].map((path) => [path, readFileSync(join(tree, path), "utf8")]),
  );
}

/**
 * The headers that no other includes. An edit to one of them reaches no other, so that hundreds
 * can be edited in one tree, and each finding belongs to the edit of its header.
 */
export function leafHeaders(files: Files): string[] {
  const included = new Set(
    Object.entries(files).flatMap(([path, text]) =>
      [...text.matchAll(/^\s*#\s*include\s*([<"])(.*?)[>"]/gm)].map(([, quote, name = ""]) =>
        quote === "<" ? join(UAPI, name) : join(path, "..", name),
      ),
    ),
  );
  return Object.entries(files)
    .filter(([path, text]) => !included.has(path) && text.length <= LARGEST)
    .flatMap(([path]) => /^include\/uapi\/(?!asm-generic)(.*\.h)$/.exec(path)?.[1] ?? []);
}

/** Gives the flags with which clang reads a copy of `files` as if they were installed. */
export function installedFlags(files: Files): (tree: string) => string[] {
  const glibc = glibcOf(arch("x86_64"));
  const generic = Object.keys(files)
    .filter((path) => path.startsWith(`${UAPI}/asm-generic/`))
    .map((path) => basename(path));
  const supplied = scratch({
    "linux/compiler.h": "",
    "linux/compiler_types.h": "",
    ...Object.fromEntries(generic.map((name) => [`asm/${name}`, `#include <asm-generic/${name}>`])),
  });
  return (tree) => [
    "-nostdlibinc",
    ...[join(tree, UAPI), join(tree, ARCH_UAPI), supplied, glibc].map((folder) => `-I${folder}`),
    ...["__user", "__force", "__iomem", "__attribute_const__"].map((name) => `-D${name}=`),
    "-D__packed=__attribute__((packed))",
    "-D__EXPORTED_HEADERS__",
  ];
}
