import type { Element } from "hast";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import type { ReferenceList } from "../../link/references.js";
import type { Node, Page } from "../../tree/nodes.js";
import type { Html } from "./hast.js";
import type { Libraries } from "./libraries.js";

/** A file that a page needs beside it. `path` counts from the top of its release. */
export type Asset = { readonly path: string; readonly at: Place } & (
  | { readonly kind: "image" | "download" | "source"; readonly file: string }
  | { readonly kind: "drawing"; readonly language: "dot" | "svg"; readonly text: string }
);

export interface RenderOptions {
  readonly page: Page;
  readonly report: Report;
  /** Called with each block and table row and its HTML, for the site to add its slots to. */
  readonly decorate?: ((node: Node, html: Element) => void) | undefined;
  /** Handles every node, in place of the table in `handlers.ts`. */
  readonly handler?: Handler<Node> | undefined;
}

/** What a handler gets: the page's surroundings, and the state of the walk. */
export interface Rendering extends RenderOptions {
  readonly libraries: Libraries;
  readonly references: ReferenceList;
  readonly assets: Asset[];
  /** The HTML of `nodes`. Handlers recurse only through this. */
  all(nodes: readonly Node[]): Html[];
  /** The place of the latest node that has one, which stands for those that have none. */
  at: Place;
  /** How many sections are open. */
  depth: number;
  /** How many toctrees have been met so far. */
  toctrees: number;
  /** Automatic links are made in paragraphs, outside literals and other links. */
  inProse: boolean;
  inLink: boolean;
}

export type Handler<T extends Node> = (node: T, rendering: Rendering) => Html | Html[];
