import type { Place } from "../../../diagnostics/place.js";

/** Gives the place of each offset in `text`. Offsets must not go back, which keeps it linear. */
export function placeFinder(text: string, start: Place): (offset: number) => Place {
  let place = start;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    let { line } = place;
    for (; lineEnd !== -1 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    if (line !== place.line) place = { file: start.file, line };
    return place;
  };
}
