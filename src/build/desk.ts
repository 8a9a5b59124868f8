import type { Links } from "../link/index.js";
import type { Derived } from "../read/derive.js";
import { reopenSource, type SourceRecipe } from "../source/recipe.js";
import type { Source } from "../source/source.js";
import type { Page } from "../tree/nodes.js";

/** Names one opening of a release to every thread. */
export interface ReleaseHandle {
  readonly id: number;
  readonly recipe: SourceRecipe;
}

/** What one thread holds of one release between tasks. */
export interface Drawer {
  readonly source: Source;
  /** The trees that this thread parsed and has yet to write, by their document's key. */
  readonly trees: Map<string, Page[]>;
  readonly derived: Derived;
  links?: Links;
}

/** The state of one thread. */
export class Desk {
  private readonly drawers = new Map<number, Drawer>();

  /** `opened` spares the main thread from opening a source that it already has. */
  drawerFor({ id, recipe }: ReleaseHandle, opened?: Source): Drawer {
    let drawer = this.drawers.get(id);
    if (!drawer) {
      drawer = { source: opened ?? reopenSource(recipe), trees: new Map(), derived: new Map() };
      this.drawers.set(id, drawer);
    }
    return drawer;
  }

  clear(): void {
    this.drawers.clear();
  }
}
