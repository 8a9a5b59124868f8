import { formatPlace, type Place } from "./place.js";

/**
 * Bad usage, or input that cannot be read. The command line prints the message alone and exits
 * with 2; inside a tree it costs only the page that raised it.
 */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly reason: string,
    readonly at?: Place,
  ) {
    super(at ? `${formatPlace(at)}: ${reason}` : reason);
  }
}
