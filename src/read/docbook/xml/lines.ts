import { lineCounter, type Place } from "../../../diagnostics/place.js";

/** Gives the place of each offset in `text`, which begins at `start`. Offsets must not go back. */
export function placeFinder(text: string, start: Place): (offset: number) => Place {
  const lineAt = lineCounter(text);
  let place = start;
  return (offset) => {
    const line = start.line + lineAt(offset) - 1;
    // The nodes of one line share one object.
    if (line !== place.line) place = { file: start.file, line };
    return place;
  };
}
