import { entriesOfHeader } from "../../model/assemble.js";
import type { Entries } from "../../model/definitions.js";
import type { HeaderFacts } from "../../model/headers/facts.js";
import type { Renderer } from "../layout/file.js";
import { drawHeaderPage } from "./draw/header.js";
import type { HeaderContext } from "./plan/context.js";
import { headerView } from "./plan/header.js";

export interface HeaderPage {
  readonly facts?: HeaderFacts | undefined;
  readonly documented?: Entries | undefined;
  readonly context: HeaderContext;
}

export const renderHeaderPage: Renderer<HeaderPage> = ({ facts, documented, context }, where) =>
  drawHeaderPage(headerView(entriesOfHeader(context.header, facts, documented), context), where);
