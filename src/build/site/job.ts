import type { Chrome } from "../../emit/site/chrome.js";
import type { OutputFolder } from "../output/folder.js";
import type { Workshop } from "../workshop.js";

/** What every step of writing one site works with. */
export interface SiteJob {
  readonly workshop: Workshop;
  readonly output: OutputFolder;
  readonly chrome: Chrome;
}
