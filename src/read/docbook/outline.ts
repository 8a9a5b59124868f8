// What must be known of a whole book before any page of it is converted: which elements get pages,
// and where each id is.

import { UniqueNames } from "../../collections/unique-names.js";
import { formatPlace } from "../../diagnostics/place.js";
import type { ReadContext } from "../reader.js";
import { headingOf, referenceText } from "./titles.js";
import { childNamed, idOf, isElement, partition, wordsOf, type XmlElement } from "./xml/nodes.js";

export interface Target {
  readonly element: XmlElement;
  readonly id: string;
  /** Its name among the labels of the whole release, where books reuse each other's ids. */
  readonly label: string;
  readonly text: string;
}

export interface Chunk {
  readonly name: string;
  readonly element: XmlElement;
  readonly targets: Target[];
}

export interface Outline {
  /** False for a piece of a book, whose links may well lead to the other pieces. */
  readonly isWhole: boolean;
  /** The pages, in reading order, by the element that each shows. */
  readonly chunks: ReadonlyMap<XmlElement, Chunk>;
  readonly targets: ReadonlyMap<string, Target>;
  /** The reference pages, by each name that they describe. */
  readonly references: ReadonlyMap<string, Target>;
  targetOf(element: XmlElement): Target | undefined;
  labelOf(id: string): string;
}

const wholes = new Set(["set", "book", "article"]);
const components = new Set([
  ..."book article part reference preface chapter appendix refentry".split(" "),
  ..."bibliography glossary index colophon".split(" "),
]);

export function outlineOf(root: XmlElement, context: ReadContext): Outline {
  return new BookOutline(root, context);
}

class BookOutline implements Outline {
  readonly isWhole: boolean;
  readonly chunks = new Map<XmlElement, Chunk>();
  readonly targets = new Map<string, Target>();
  readonly references = new Map<string, Target>();
  private readonly byElement = new Map<XmlElement, Target>();
  private readonly pageNames = new UniqueNames("index");
  private readonly labels = new UniqueNames();

  constructor(
    root: XmlElement,
    private readonly context: ReadContext,
  ) {
    this.isWhole = wholes.has(root.name);
    this.visit(root, this.addChunk(root, this.isWhole ? `${context.name}/index` : context.name));
  }

  targetOf(element: XmlElement): Target | undefined {
    return this.byElement.get(element);
  }

  labelOf(id: string): string {
    return `${this.context.name.replace(/^DocBook\//, "")}:${id}`.toLowerCase();
  }

  private visit(element: XmlElement, chunk: Chunk): void {
    this.addTarget(element, chunk);
    // As in the DocBook stylesheets, a chapter keeps its first section and the others get pages.
    const splitsSections = this.isWhole && components.has(element.name);
    let sections = 0;
    for (const child of element.children) {
      if (!isElement(child)) continue;
      const isSection = child.name === "sect1" || child.name === "section";
      const isPage = isSection ? splitsSections && sections++ > 0 : components.has(child.name);
      this.visit(child, isPage ? this.addChunk(child, this.pageName(child)) : chunk);
    }
  }

  private addChunk(element: XmlElement, name: string): Chunk {
    const chunk = { name, element, targets: [] };
    this.chunks.set(element, chunk);
    return chunk;
  }

  private pageName(element: XmlElement): string {
    return `${this.context.name}/${this.pageNames.claim(fileName(anchorOf(element)))}`;
  }

  private addTarget(element: XmlElement, chunk: Chunk): void {
    const written = idOf(element);
    // A reference page needs an anchor even without an id: entities link to it by its names.
    const id = written ?? (element.name === "refentry" ? `${anchorOf(element)}-page` : undefined);
    if (id === undefined) return;
    const first = this.targets.get(id)?.element.at;
    if (first) {
      const message = `the id "${id}" is already used at ${formatPlace(first)}`;
      if (written) this.context.report("docbook-duplicate-id", element.at, message);
      return;
    }
    const label = this.labels.claim(this.labelOf(id));
    const target = { element, id, label, text: referenceText(element) || id };
    this.targets.set(id, target);
    this.byElement.set(element, target);
    chunk.targets.push(target);
    for (const name of referenceNames(element)) this.references.set(wordsOf(name), target);
  }
}

function referenceNames(element: XmlElement): XmlElement[] {
  const names = childNamed(element, "refnamediv");
  return names ? partition(names.children, "refname")[0] : [];
}

/** A page without an id is named after its title. A number would shift from release to release. */
function anchorOf(element: XmlElement): string {
  const [name] = referenceNames(element);
  const id = idOf(element) ?? (name && idOf(name));
  const words = name ? wordsOf(name) : (headingOf(element) ?? element.name);
  return id ?? fileName(words.toLowerCase());
}

/** An id is untrusted input, and must not become a path. */
function fileName(words: string): string {
  const safe = words.slice(0, 100).replace(/[^\w.-]+/g, "-");
  return safe.replace(/^[.-]+|[.-]+$/g, "") || "page";
}
