import type { Arch } from "../../c/arch.js";
import type { Exports } from "../../c/install/exports.js";
import { type HeaderFacts, readHeaders } from "../../model/headers/index.js";
import { keepingTexts } from "../../read/derive.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { type Observations, observed } from "../observe.js";
import { type Packed, packLater } from "../packed.js";
import { type Queue, takeFrom } from "../queue.js";
import type { Reading } from "../shelf.js";

export interface HeaderBatch {
  readonly key: string;
  readonly headers: string[];
}

export interface HeaderWork {
  readonly arch: Arch;
  readonly exports: Exports;
  readonly batches: Queue<HeaderBatch>;
}

export interface HeaderReading extends Reading {
  readonly facts: Packed<HeaderFacts>;
}

export function readHeaderBatches(
  desk: Desk,
  input: HeaderWork & { release: ReleaseHandle },
): HeaderReading[] {
  const drawer = desk.drawerFor(input.release);
  return Array.from(takeFrom(input.batches), ({ key, headers }) => {
    const diagnostics: Diagnostic[] = [];
    const observations: Observations = new Map();
    // Every batch, on every architecture, includes the same few headers.
    const source = keepingTexts(observed(drawer.source, observations), drawer.derived);
    const facts = readHeaders(source, input.arch, headers, reportInto(diagnostics), input.exports);
    return { key, facts: packLater(facts), diagnostics, observations };
  });
}
