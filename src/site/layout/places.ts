// Where the files that no document gives are, within a release. Sphinx keeps names that begin with an
// underscore for itself, so no document has one of these.
import { type InterfaceKind, isInterfaceKind, kinds } from "../../model/kinds.js";
import type { EntryKind, EntryName } from "../../model/model.js";
import { caseMarked } from "../../text/letter-case.js";

export const referenceIndex = { page: "_api/index", title: "API reference" } as const;

export const generalIndex = { page: "genindex", title: "Index" } as const;

/** The reference has its folder to itself, since which pages it has depends on the headers. */
export function isReferencePage(page: string): boolean {
  return page.startsWith("_api/");
}

export const changesPage = { page: "_api/changes", title: "API changes" } as const;

/** The page of a header, or for null the page of what is known from documents alone. */
export function headerPage(header: string | null): string {
  if (header === null) return "_api/documented";
  // A saved model may call a header anything, and a name must not lead out of the folder.
  const isPlain = /^(?:[\w+-]+\/)*[\w+-][\w.+-]*\.h$/.test(header);
  return `_api/${isPlain ? caseMarked(header) : `${Buffer.from(header).toString("hex").slice(-200)}.other`}`;
}

/** The system calls share a page, a netlink family has its own, and attributes go by folder. */
export function interfacePage(kind: InterfaceKind, name: string): { page: string; title: string } {
  const plain = (text: string): string => text.toLowerCase().replace(/\W+/g, "-").slice(0, 100);
  switch (kind) {
    case "syscall":
      return { page: "_api/syscalls", title: kinds[kind].title };
    case "netlink":
      return { page: `_api/netlink/family-${plain(name)}`, title: `Netlink family ${name}` };
    case "attribute": {
      const [top] = /^(?:\/sys)?\/[a-z]{1,40}(?=\/)/.exec(name) ?? [];
      if (!top) return { page: "_api/attributes/other", title: "Other attributes" };
      return { page: `_api/attributes/in${plain(top)}`, title: `Attributes in ${top}` };
    }
  }
}

/** The page of the reference that an entry is on. */
export function entryPage({ kind, name, header }: EntryName): string {
  return isInterfaceKind(kind) ? interfacePage(kind, name).page : headerPage(header);
}

export function headerTitle(header: string | null): string {
  return header ?? "Known from documents alone";
}

/** As in C, tags and typedefs do not clash with values of the same name. */
export function entryAnchor(kind: EntryKind, name: string): string {
  return kind === "ioctl" || kind === "constant"
    ? name
    : `${kind}.${isInterfaceKind(kind) ? plainId(name) : name}`;
}

/** A `What:` may hold spaces and angle brackets. Each becomes `~` and its code, so ids stay unique. */
function plainId(name: string): string {
  return name.replace(/[^\w/.-]/g, (character) => `~${character.charCodeAt(0).toString(16)}`);
}

/** The copy of a document that its pages link to. */
export function sourceCopyPath(file: string): string {
  return `_sources/${file.replace(/^Documentation\//, "")}.txt`;
}
