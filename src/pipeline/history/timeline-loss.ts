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

/** Throws if `bytes` lack something of the timeline at `path`, unless they were made from it. */
export function checkNothingLost(path: string, bytes: Buffer, sources: readonly string[]): void {
  const files = sources.flatMap((source) => splitTimeline(source)?.path ?? []);
  const old = files.some((file) => resolve(file) === resolve(path)) ? undefined : readableAt(path);
  if (!old) return;
  const contentsOf = (timeline: Timeline) => [...timeline.file.labels, ...timeline.archesAt(0)];
  const kept = contentsOf(timelineOf(new TimelineFile(bytes, path)));
  const lost = contentsOf(old).filter((one) => !kept.includes(one));
  if (lost.length === 0) return;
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
