// The queries of `kerndoc man`. Workers load this file at their start, so they load the writer and
// the readers only once a query needs them.
import { once } from "../../collections/once.js";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import type { Mention, PageHead, PageKind } from "../../emit/man/names.js";
import type { Stored } from "../../engine/values.js";
import type { PageFacts } from "../../model/facts.js";
import type { DocComment } from "../../read/comments/comment.js";
import { withoutMarks } from "../../read/comments/plain-text.js";
import { scanComments } from "../../read/comments/scan.js";
import type { Document, Setup } from "../../read/documents.js";
import { parseDocument } from "../documents.js";
import { deriverOf, sharedSourceOf } from "../environment.js";
import type { PipelineQuery } from "../pipeline.js";
import type { IoctlTopic } from "./topics.js";

export interface ManBody {
  readonly roff: string;
  readonly mentions: readonly Mention[];
}

/** The pages of one document, or of the C files of one folder. */
export interface ManPages {
  readonly heads: readonly PageHead[];
  /** One for each head. */
  readonly bodies: Stored<ManBody[]>;
  readonly diagnostics: readonly Diagnostic[];
}

const load = once(async () => ({
  ...(await import("../../emit/man/names.js")),
  ...(await import("../../emit/man/page.js")),
  ...(await import("../../model/pages/prose.js")),
  ...(await import("../../read/comments/manual.js")),
  ...(await import("./topics.js")),
}));

export const commentManPages: PipelineQuery<{ files: readonly string[]; setup: Setup }, ManPages> =
  {
    name: "comment man pages",
    parallel: true,
    async run({ files, setup }, { trace, values }) {
      const { manBody, mentionsIn, pageName, readManualPage } = await load();
      const heads: PageHead[] = [];
      const bodies: ManBody[] = [];
      const diagnostics: Diagnostic[] = [];
      const report = reportInto(diagnostics);
      const common = {
        ...setup,
        name: "comment",
        source: sharedSourceOf(trace),
        derive: deriverOf(trace),
        // Wrong markup is shown as it was written, so nothing is lost. `check` reports it.
        report: () => {},
      };
      for (const file of files) {
        try {
          const { comments = [], findings = [] } = common.derive(file, scanComments) ?? {};
          for (const { code, at, message } of findings) report(code, at, message);
          for (const [position, comment] of comments.entries()) {
            const blocks = readManualPage(position, { ...common, file })?.children ?? [];
            const kind = kindOf(comment);
            const stated = comment.kind === "overview" ? "" : comment.statedName;
            const name = pageName(comment.name) || pageName(stated) || `anonymous-${kind}`;
            const brief = comment.kind === "overview" ? comment.name : withoutMarks(comment.brief);
            const summary = brief.replace(/^[-\s]+/, "") || `${kind} in ${file}`;
            heads.push({ section: 9, kind, names: [name], summary, file, at: comment.at });
            bodies.push({ roff: manBody(blocks, () => undefined), mentions: mentionsIn(blocks) });
          }
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          report("unreadable-file", error.at ?? { file, line: 0 }, error.reason);
        }
      }
      return { heads, bodies: values.put(bodies), diagnostics };
    },
  };

function kindOf({ kind }: DocComment): PageKind {
  if (kind === "overview") return "doc";
  if (kind === "callback") return "typedef";
  // Mostly these are functions that a macro defines.
  return kind === "unparsed" ? "function" : kind;
}

interface IoctlDocument {
  readonly document: Document;
  readonly topics: readonly IoctlTopic[];
  /** Of all the labels that a reference may name. */
  readonly titles: Stored<PageFacts["titles"]>;
}

export const ioctlManPages: PipelineQuery<IoctlDocument, ManPages> = {
  name: "ioctl man pages",
  parallel: true,
  async run({ document, topics, titles }, context) {
    const { labelKey, manBody, mentionsIn, pageName, resolveReferences, summaryOf, topicReader } =
      await load();
    const pages = await parseDocument(document, context, []);
    const known = new Map(context.values.getShared(titles));
    // The facts of a document that is read only for its passages have no titles.
    for (const { kind, name, title } of pages.flatMap(({ tree }) => tree.labels)) {
      if (kind === "ref" && title && !known.has(labelKey(name))) known.set(labelKey(name), title);
    }
    const titleOf = (label: string): string | undefined => known.get(labelKey(label));
    const resolve = (prose: string): string =>
      resolveReferences(prose, (label) => titleOf(label) ?? label);
    const blocksOf = topicReader(pages, resolve);
    const heads: PageHead[] = [];
    const bodies: ManBody[] = [];
    const diagnostics: Diagnostic[] = [];
    for (const topic of topics) {
      const { at } = topic;
      const names = topic.names.map(pageName);
      const blocks = blocksOf(topic);
      if (!blocks) {
        const message = `the section that describes ${names.join(", ")} was not found`;
        reportInto(diagnostics)("missing-man-page", at, message);
        continue;
      }
      const summary = summaryOf(names, resolve(topic.summary));
      heads.push({ section: 2, kind: "ioctl", names, summary, file: at.file, at });
      bodies.push({ roff: manBody(blocks, titleOf), mentions: mentionsIn(blocks) });
    }
    return { heads, bodies: context.values.put(bodies), diagnostics };
  },
};
