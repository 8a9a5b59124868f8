import { expect, test } from "vitest";
import { faultFinder } from "../../src/pipeline/check/served-faults.js";
import { readPages } from "../../src/pipeline/pages.js";
import { withPipeline } from "../../src/pipeline/pipeline.js";
import { normalProject } from "../../src/source/project.js";
import { openRelease } from "../../src/source/release.js";
import { scratch } from "../support/cli.js";

test.each([
  ["Documentation", ["dead-documentation-path"]],
  ["manual", []],
])("a served page in %s/ that names a missing kernel document has %j", async (folder, codes) => {
  const tree = scratch({
    Makefile: "VERSION = 1\nPATCHLEVEL = 2\nSUBLEVEL = 0\n",
    [`${folder}/index.rst`]: "Top\n===\n\nSee Documentation/gone.rst for more.\n",
  });
  const release = await openRelease(`own=${tree}`, normalProject({ documentation: folder }));
  expect(release.version).toBeDefined();
  const found = await withPipeline({ jobs: 1, cache: false }, async (pipeline) => {
    const read = await readPages(release, { arches: undefined, only: [] }, pipeline);
    const pages = read.pages.map((one) => ({ ...one, output: { path: `own/${one.name}.html` } }));
    const scope = { isWhole: true, isSilenced: () => false };
    return faultFinder([{ ...read, pages }], scope, pipeline)("own/index.html");
  });
  expect(found.map(({ code }) => code)).toEqual(codes);
});
