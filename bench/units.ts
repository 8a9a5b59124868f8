// The two times that most targets are stated in, so that a target means the same on any machine.
import { kernelPath } from "../test/support/kernels.js";
import { tool, tree } from "../test/support/prerequisites.js";
import { type Case, type Comparison, inUnitsOf } from "./case.js";
import { fiveOf, timed } from "./measure.js";
import { sphinxBuild } from "./sphinx.js";

const mediaBook: Case = {
  name: "S: Sphinx, the media book",
  needs: [tree("linux-6.12"), tool("make"), tool("sphinx-build", "python3-sphinx")],
  // Debian's Sphinx, whatever other Python comes first on the path.
  measure: () =>
    sphinxBuild(kernelPath("linux-6.12"), {
      book: "userspace-api/media",
      path: `/usr/bin:${process.env.PATH}`,
    }),
};

/** A target in S, which is Sphinx's time for the media book of 6.12. */
export function inS(most: number): Comparison {
  return inUnitsOf(mediaBook, "S", most);
}

/**
 * A target in the time that Node takes to start and end. Each such case has a baseline of its own,
 * which is measured just before it, since the machine's speed drifts within a round.
 */
export function inNodeStarts(most: number): Comparison {
  const emptyNode: Case = {
    name: "node -e 0, for the next row",
    measure: () => fiveOf(() => timed(process.execPath, ["-e", "0"])),
  };
  return inUnitsOf(emptyNode, "node", most);
}
