// Guards against overwriting a timeline, which may be its owner's only copy of those releases.
import { resolve } from "node:path";
import { InputError } from "../../diagnostics/input-error.js";
import {
  isTimeline,
  NewerTimeline,
  openTimeline,
  splitTimeline,
  TimelineFile,
} from "../../source/timeline-file.js";
import { listed } from "../../text/listed.js";
import { type Timeline, timelineOf } from "../../timeline/reader.js";

/**
 * The releases and architectures of the timeline at `path` that `bytes` lack. If there are any, it
 * throws, unless `bytes` were made from that timeline.
 */
export function checkLosses(path: string, bytes: Buffer, sources: readonly string[]): string[] {
  const old = readableAt(path);
  if (!old) return [];
  const contentsOf = (timeline: Timeline) => [...timeline.file.labels, ...timeline.archesAt(0)];
  const kept = contentsOf(timelineOf(new TimelineFile(bytes, path)));
  const lost = contentsOf(old).filter((one) => !kept.includes(one));
  const files = sources.flatMap((source) => splitTimeline(source)?.path ?? []);
  if (lost.length === 0 || files.some((file) => resolve(file) === resolve(path))) return lost;
  throw old.file.refusal(
    `this timeline has ${listed(lost, 3)}, which the new one lacks: ` +
      "give it as the first source to add to it, or delete it",
  );
}

/** A damaged timeline may be replaced. One of a later kerndoc may not, since its contents are unknown. */
function readableAt(path: string): Timeline | undefined {
  try {
    return isTimeline(path) ? timelineOf(openTimeline(path)) : undefined;
  } catch (error) {
    if (error instanceof InputError && !(error instanceof NewerTimeline)) return undefined;
    throw error;
  }
}
