import { expect, test } from "vitest";
import { readMessages } from "../../../src/source/patch/mail.js";

const diff = "--- a/f\n+++ b/f\n@@ -1 +1 @@\n-a\n+b\n";
const text = "Cause\n=====\n\nIt was dim.\n\n    lamp --bright\n\nSigned-off-by: Ada";
const whole = { subject: "lamp: shine", author: "Ada <ada@example.org>", text };
const headers = `From: ${whole.author}\nSubject: ${whole.subject}\n`;

test.for([
  ["a mail", `${headers}\n${text}\n---\nv2: brighter\n\n${diff}`, whole],
  ["a mail without a rule", `${headers}\n${text}\n\n${diff}`, whole],
  [
    "an encoded mail",
    `${headers}Content-Transfer-Encoding: base64\n\n${btoa(`${text}\n---\n${diff}`)}\n`,
    whole,
  ],
  [
    "a commit of git log",
    `commit 0123abc\nAuthor: ${whole.author}\nDate: now\n\n${`${whole.subject}\n\n${text}`.replace(/^/gm, "    ")}\n\n${diff}`,
    whole,
  ],
  ["a diff below some words", `${text}\n\n${diff}`, { subject: "", author: "", text }],
  ["a bare diff", `=======\n${diff}`, { subject: "", author: "", text: "" }],
])("%s says what it is for", async ([, patch, expected]) => {
  const [message] = await readMessages(patch, "lamp.patch", () => {});
  expect(message.description).toEqual(expected);
});
