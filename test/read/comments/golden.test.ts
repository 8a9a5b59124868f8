import { describe } from "vitest";
import { readCFile } from "../../../src/read/comments/c-file.js";
import type { DocComment, Passage } from "../../../src/read/comments/comment.js";
import { scanComments } from "../../../src/read/comments/scan.js";
import { readKernelRst } from "../../../src/read/kernel-rst.js";
import { goldenTests } from "../../support/golden.js";
import { outline, readFile } from "../../support/read.js";

const quoted = (passage: Passage) => JSON.stringify(passage.map(({ text }) => text).join("\n"));

function listing(comment: DocComment): string[] {
  const head = `${comment.at.line}: ${comment.kind} ${comment.name}`;
  if (comment.kind === "overview") return [head, `  ${quoted(comment.text)}`];
  return [
    `${head} - ${comment.brief}`,
    ...comment.code.split("\n").map((line) => `  | ${line}`),
    ...comment.parts.map(
      ({ name, status, description }) =>
        `  @${name} (${status})${description ? ` ${quoted(description)}` : ""}`,
    ),
    ...comment.sections.map(({ title, text }) => `  ${title}: ${quoted(text)}`),
    ...comment.findings.map(({ at, message, code }) => `  ! ${at.line}: ${message} [${code}]`),
  ];
}

describe("what a C file's comments say", () => {
  goldenTests(new URL("golden/scan", import.meta.url), (file, files) => {
    const { comments, findings } = scanComments(files[file] ?? "", file);
    const unread = findings.map(({ at, code }) => `! ${at.line}: [${code}]`);
    return `${[...comments.flatMap(listing), ...unread].join("\n")}\n`;
  });
});

describe("pages with comments", () => {
  goldenTests(new URL("golden/pages", import.meta.url), (file, files) => {
    const reader = file.endsWith(".c") ? readCFile : readKernelRst;
    const { pages, messages } = readFile(reader, file, files);
    return [...pages.map(({ tree }) => outline(tree)), ...messages, ""].join("\n");
  });
});
