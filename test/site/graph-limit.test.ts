import { expect, test, vi } from "vitest";
import { limits } from "../../src/diagnostics/limits.js";
import { openEnvironment } from "../../src/pipeline/pipeline.js";
import { renderPlanned } from "../../src/pipeline/site/files.js";

async function draw(text: string) {
  const { trace } = openEnvironment({ source: { kind: "empty" }, folder: undefined });
  const input = {
    kind: "drawing",
    language: "dot",
    text,
    path: "a.svg",
    at: { file: "a", line: 4 },
  };
  const file = { path: "a.svg", renderer: "asset", input };
  const drawn = await renderPlanned(file, "", { values: { getShared: vi.fn() }, trace });
  return { ...drawn, isCached: trace.reliable };
}

test("a graph that takes too long gets a notice that is not cached, and the next is drawn", async () => {
  const edges = Array.from({ length: 3000 }, (_, n) => `n${n % 600} -> n${(n * n + n) % 601}`);
  const { drawingTime } = limits;
  Object.assign(limits, { drawingTime: 0.2 });
  const dense = await draw(`digraph { ${edges.join(";")} }`);
  Object.assign(limits, { drawingTime });
  expect(dense).toMatchObject({
    content: expect.stringContaining("exceeds the drawing time limit"),
    diagnostics: [{ code: "bad-image", file: "a", line: 4 }],
    isCached: false,
  });
  expect(await draw("digraph { a -> b }")).toMatchObject({ diagnostics: [], isCached: true });
});
