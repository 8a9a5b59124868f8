import { expect, test } from "vitest";
import { scanBookComments, scanComments } from "../../../src/read/comments/scan.js";

const indented = "/**\n *\tf - F.\n *\t@a: A.\n *\n *\tMore.\n */\nint f(int a);";

test("an indented paragraph carries on a parameter, but not in a book's comments", () => {
  expect(scanComments(indented, "a.c").comments).toMatchObject([
    { parts: [{ description: [{ text: "A." }, { text: "" }, { text: "More." }] }], sections: [] },
  ]);
  expect(scanBookComments(indented, "a.c").comments).toMatchObject([
    { parts: [{ description: [{ text: "A." }] }], sections: [{ title: "Description" }] },
  ]);
});
