import { span, type Wrapping } from "./wrapping.js";

const isFence = (line: string): boolean => /^```[\w+-]* *$/.test(line);

/** The whole file in one Markdown code block, as chats and issue trackers show it. */
export const codeFence: Wrapping = (lines) => {
  const { inside, around } = span(lines, isFence);
  if (inside.filter(isFence).length !== 2 || around.join("").trim() !== "") return undefined;
  return { lines: inside.slice(1, -1), around, removed: "the code fence" };
};
