// A look-up checks only the shape of the blocks that it reads. A site makes paths and pages from the
// entries, so they are first checked in full, as those of a saved model are.
import { groupBy } from "../collections/order.js";
import { kinds } from "../model/kinds.js";
import { parseSavedModel } from "../model/saved.js";
import type { TimelineFile } from "../source/timeline-file.js";
import { listsOf, Part } from "./part.js";
import { timelineOf } from "./reader.js";

/** Throws an `InputError` if anything in the timeline could not be in a saved model. */
export async function validateTimeline(file: TimelineFile): Promise<void> {
  const { directory } = timelineOf(file);
  const heads = directory.releases.flatMap(({ label, models }) =>
    models.map(({ arch, byteOrder, basis }) => ({ label, arch, byteOrder, basis })),
  );
  const validate = (where: string, contents: object): Promise<unknown> => {
    const model = { schema: 1, ...heads[0], headers: [], ...listsOf([]), ...contents };
    return parseSavedModel(JSON.stringify(model), where);
  };
  for (const head of heads) await validate(`${file.name}#${head.label}`, head);
  // Each distinct entry is checked once, in a model that has all the revisions of its part.
  for (const listed of directory.parts) {
    // This is not the timeline's own `Part`, which would keep all that is read here.
    const part = new Part(file, listed);
    const headers = listed.blocks.flatMap((_, n) => part.header(n + 1) ?? []);
    const lists = Array.from(
      groupBy(part.wholePool(), ({ kind }) => kinds[kind].list),
      ([list, definitions]) => [list, definitions.map(({ entry }) => entry)],
    );
    await validate(file.name, { headers, ...Object.fromEntries(lists) });
  }
}
