import { InputError } from "../../../diagnostics/input-error.js";
import { type Limit, limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";

/** Unlike malformed XML, which costs one file, this ends the reading of the whole document. */
export class LimitError extends InputError {
  constructor(limit: Limit, subject: string, at: Place) {
    super(pastLimit(limit, subject), at);
  }
}

/** What one document has used of the limits on entities and includes. */
export class Budget {
  private characters = 0;
  private files = 0;
  private readonly open = new Set<string>();

  spend(characters: number, at: Place): void {
    this.characters += characters;
    if (this.characters > limits.entityExpansion) {
      throw new LimitError("entityExpansion", "this entity", at);
    }
  }

  countFile(at: Place): void {
    if (++this.files > limits.includeCount) throw new LimitError("includeCount", "this file", at);
  }

  /** Runs `expand` with the entity or file `key` open; undefined if it is open already. */
  within<T>(key: string, at: Place, expand: () => T): T | undefined {
    if (this.open.has(key)) return undefined;
    if (this.open.size >= limits.includeDepth) throw new LimitError("includeDepth", key, at);
    this.open.add(key);
    try {
      return expand();
    } finally {
      this.open.delete(key);
    }
  }
}
