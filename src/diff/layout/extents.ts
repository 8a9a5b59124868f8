/** A range of bits, counted from the start of the outermost record; `end` is past it. */
export interface Extent {
  start: number;
  end: number;
}

/**
 * Returns a test of whether an extent shares a bit with any of `extents`. An empty extent, such
 * as a flexible array's, stands for the bit at which it starts.
 */
export function overlapTest(extents: readonly Extent[]): (extent: Extent) => boolean {
  const merged: Extent[] = [];
  for (const extent of extents.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && extent.start <= last.end) last.end = Math.max(last.end, endOf(extent));
    else merged.push({ start: extent.start, end: endOf(extent) });
  }
  return (extent) => {
    let low = 0;
    let high = merged.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((merged[middle]?.end ?? 0) <= extent.start) low = middle + 1;
      else high = middle;
    }
    return (merged[low]?.start ?? Infinity) < endOf(extent);
  };
}

export function bitsOf({ start, end }: Extent): number {
  return end - start;
}

function endOf({ start, end }: Extent): number {
  return Math.max(end, start + 1);
}
