import type { Arch } from "../../c/arch.js";
import { type HeaderFacts, readHeaders } from "../../model/headers/index.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { type Observations, observed } from "../observe.js";
import { type Packed, pack } from "../packed.js";
import { type Queue, takeFrom } from "../queue.js";
import type { Reading } from "../shelf.js";

export interface HeaderBatch {
  readonly key: string;
  readonly headers: string[];
}

export interface HeaderReading extends Reading {
  readonly facts: Packed<HeaderFacts>;
}

export function readHeaderBatches(
  desk: Desk,
  input: { release: ReleaseHandle; arch: Arch; batches: Queue<HeaderBatch> },
): HeaderReading[] {
  const { source } = desk.drawerFor(input.release);
  return Array.from(takeFrom(input.batches), ({ key, headers }) => {
    const diagnostics: Diagnostic[] = [];
    const observations: Observations = new Map();
    const report = reportInto(diagnostics);
    const facts = readHeaders(observed(source, observations), input.arch, headers, report);
    return { key, facts: pack(facts), diagnostics, observations };
  });
}
