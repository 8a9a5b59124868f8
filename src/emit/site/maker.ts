import type { Source } from "../../source/source.js";
import type { Report } from "../../tree/diagnostic.js";
import type { Chrome } from "./chrome.js";

export interface MakerContext {
  /** Of the file to make, from the top of the site. */
  readonly path: string;
  readonly chrome: Chrome;
  /** The release's. A maker that reads a file there must have that file's stamp in its input. */
  readonly source: Source;
  readonly report: Report;
}

/**
 * Makes one file of a site from plain data, on any thread. Whatever it shows must be in `input`,
 * because a file is made again only when its input changes.
 */
export type Maker<Input> = (
  input: Input,
  context: MakerContext,
) => string | Uint8Array | Promise<string | Uint8Array>;
