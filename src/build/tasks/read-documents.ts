import { pageTerms } from "../../emit/site/search/page-terms.js";
import { type PageSummary, summarize } from "../../link/summary.js";
import { factsOf, lostFacts, type PageFacts } from "../../model/facts.js";
import { isPlainFolder, mayHoldFacts } from "../../model/relevant.js";
import { keepingTexts } from "../../read/derive.js";
import type { Source } from "../../source/source.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import type { Desk, Drawer, ReleaseHandle } from "../desk.js";
import { digest } from "../digest.js";
import type { Document } from "../documents.js";
import { type Observations, observed } from "../observe.js";
import { type Packed, pack, packIgnoringLines } from "../packed.js";
import { type Queue, takeFrom } from "../queue.js";
import type { Reading } from "../shelf.js";
import { parseDocument } from "./parse.js";

/** For a model, most documents are passed over; for pages, each thread keeps its trees. */
export type Purpose = "model" | "pages";

export interface DocumentReading extends Reading {
  readonly summaries: Packed<PageSummary[]>;
  /** For each summary, the terms that search finds its page by. */
  readonly terms: readonly string[];
  readonly termsDigest: string;
  readonly facts: Packed<PageFacts[]>;
}

export async function readDocuments(
  desk: Desk,
  input: { release: ReleaseHandle; documents: Queue<Document>; purpose: Purpose },
): Promise<DocumentReading[]> {
  const drawer = desk.drawerFor(input.release);
  const readings: DocumentReading[] = [];
  for (const document of takeFrom(input.documents)) {
    readings.push(await readDocument(document, drawer, input.purpose));
  }
  // The scans of C files are large, and writing the pages has no use for them.
  drawer.derived.clear();
  return readings;
}

async function readDocument(
  document: Document,
  drawer: Drawer,
  purpose: Purpose,
): Promise<DocumentReading> {
  const { key } = document;
  const diagnostics: Diagnostic[] = [];
  const observations: Observations = new Map();
  const report = reportInto(diagnostics);
  const source = keepingTexts(observed(drawer.source, observations));
  const forModel = bearsOnModel(document, source);
  const wanted = forModel || purpose === "pages";
  const pages = wanted ? await parseDocument(document, { ...drawer, source }, report) : [];
  const shown = purpose === "pages" ? pages : [];
  if (shown.length > 0) drawer.trees.set(key, shown);
  const terms = shown.map(({ tree }) => pageTerms(tree));
  const lost = diagnostics
    .filter(({ code }) => code === "unreadable-document")
    .map(({ message }) => lostFacts(document.name, document.file, message));
  return {
    key,
    summaries: packIgnoringLines(shown.map(summarize)),
    terms,
    termsDigest: digest(terms),
    facts: pack(forModel ? [...pages.map((page) => factsOf(page, report)), ...lost] : []),
    diagnostics,
    observations,
  };
}

function bearsOnModel({ file, format, media, documentRoot }: Document, source: Source): boolean {
  // The C front end reads a header's comments together with its declarations.
  if (format === "c") return false;
  if (media || documentRoot === "" || isPlainFolder(source)) return true;
  try {
    return mayHoldFacts(file, () => source.text(file) ?? "");
  } catch {
    // Parsing will meet the same fault, and report it.
    return true;
  }
}
