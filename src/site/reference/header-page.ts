import { entriesOfHeader } from "../../model/assemble.js";
import type { Entries } from "../../model/definitions.js";
import type { HeaderFacts } from "../../model/headers/facts.js";
import type { Renderer } from "../layout/file.js";
import { drawHeaderPage } from "./draw/header.js";
import type { HeaderContext } from "./plan/context.js";
import { headerView } from "./plan/header.js";
import type { PageFrame } from "./views.js";

export interface HeaderPage {
  readonly frame: PageFrame;
  /** One for each architecture that has the header. */
  readonly targets: readonly {
    readonly facts?: HeaderFacts | undefined;
    readonly documented?: Entries | undefined;
    readonly context: HeaderContext;
  }[];
}

export const renderHeaderPage: Renderer<HeaderPage> = ({ frame, targets }, where) => {
  const view = headerView(
    targets.map(({ facts, documented, context }) => ({
      entries: entriesOfHeader(context.header, facts, documented),
      context,
    })),
  );
  return drawHeaderPage({ ...view, ...frame }, where);
};
