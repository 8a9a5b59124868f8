// Joins a program with the releases: which of its uses are of the kernel's names, and which it
// makes that cannot be judged.
import { once } from "../collections/once.js";
import type { Program } from "./files.js";
import { type Kernel, type KernelName, prefixOf, type Subject } from "./kernel.js";
import { copiedHeaders, libraryNames, passedOnHeaders } from "./libraries.js";
import type { OwnNames } from "./own.js";
import type { Context, Doubt, Include, Name, OwnName, Use } from "./program.js";

/** One place at which a program needs something of the kernel's headers. */
export interface Demand extends Context {
  readonly subject: Subject;
  /** The demand falls away where the program defines one of these itself. */
  readonly unlessOwn: readonly Name[];
  /**
   * Set if the program takes it from elsewhere, so that the kernel's headers may lack it: from the
   * C library's copy, from another definition of that name, or through a function of the C library.
   */
  readonly elsewhere?: "library" | "namesake" | "call" | undefined;
}

export interface Unjudged extends Context {
  readonly kind: Doubt["kind"] | "unread" | "unknown" | "netlink";
  readonly name: string;
  readonly unlessOwn?: readonly Name[];
}

/** The program's own types may refer to each other in a ring. */
const mostSteps = 100;

/** The members that a codec, an array or a promise has in TypeScript, whatever its struct is. */
const notOfStructs = new Set([
  ..."name size align members flexible offsets sizeFor read write".split(" "),
  ..."encode encodeInto update decode decodeAll bytesOf".split(" "),
  ...[Object, Array, Promise].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
]);

export class Demands {
  readonly demands: Demand[] = [];
  readonly unjudged: Unjudged[] = [];
  private readonly hasIncludes: boolean;
  private readonly members = new Map<string, Subject | undefined>();
  private readonly origins = new Map<KernelName, Demand["elsewhere"]>();
  private readonly prefixes = once(() =>
    this.kernel.prefixesIn(
      [...this.kernel.included].filter((one) => !copiedHeaders.test(one)),
      -1,
    ),
  );

  constructor(
    program: Program,
    private readonly own: OwnNames,
    private readonly kernel: Kernel,
  ) {
    const files = [...program.files.values()];
    const includes = files.flatMap((file) => file.includes);
    this.hasIncludes = includes.length > 0;
    for (const include of includes) if (!program.included.has(include)) this.addInclude(include);
    for (const { uses, doubts } of files) {
      for (const use of uses) {
        if (use.module !== undefined) this.addImport(use, use.module);
        else if (use.members.length > 0) this.addMember(use);
        else this.addName(use);
      }
      for (const doubt of doubts) this.addDoubt(doubt);
    }
  }

  private addInclude(include: Include): void {
    const { header: name, quoted } = include;
    if (this.kernel.included.has(name)) {
      this.demands.push({ ...include, subject: this.kernel.header(name), unlessOwn: [] });
    } else if (quoted) this.unjudged.push({ ...include, kind: "unread", name });
  }

  private addName(use: Use): void {
    const subject = this.kernel.named(use);
    const call = use.called ? this.kernel.named({ ...use, name: `__NR_${use.name}` }) : undefined;
    const unlessOwn = [use];
    if (subject) {
      this.demands.push({ ...use, subject, unlessOwn, elsewhere: this.originOf(subject) });
    } else if (call) {
      const named = { ...call, name: `${use.name}()` };
      this.demands.push({ ...use, subject: named, unlessOwn, elsewhere: "call" });
    } else if (this.looksLikeKernels(use))
      this.unjudged.push({ ...use, kind: "unknown", unlessOwn });
  }

  /** Follows the program's own variables, typedefs and structs, until a type is the kernel's. */
  private addMember(use: Use): void {
    let type: Name | undefined = use;
    let members = use.members;
    for (let step = 0; type && step < mostSteps; step++) {
      const own: OwnName[] = this.own.definitions(type, use.at.file).filter(({ body }) => !body);
      const named = this.kernel.named(type);
      // Where the program has a definition under an `#if`, each release decides which one counts.
      if (named && own.every(({ branch }) => branch))
        this.addKernelMember(use, named, type, members);
      const record = own.find((one) => one.members?.has(members[0] ?? ""))?.members;
      if (record && members.length === 1) return;
      if (record) [type, members] = [record.get(members[0] ?? ""), members.slice(1)];
      else if (own.length > 0 && own.every((one) => !one.members)) {
        type = own.find((one) => one.type)?.type;
      } else if (named || type.space === "tag") return;
      else break;
    }
    this.addDoubt({ ...use, kind: "member", text: use.members.at(-1) ?? "" });
  }

  private addKernelMember(
    use: Use,
    named: KernelName,
    type: Name,
    members: readonly string[],
  ): void {
    const subject = this.member(named, members);
    const last: Name = { name: members.at(-1) ?? "", space: "ordinary" };
    const elsewhere = this.originOf(named);
    // `ifr_name` looks like a member, and is a macro for `ifr_ifrn.ifrn_name`.
    const macro = subject?.presence.includes("present") ? undefined : this.kernel.named(last);
    const isOwnMacro = this.own.definitions(last, use.at.file).some(({ body }) => body);
    const found = macro ?? subject;
    if (found) {
      const unlessOwn = isOwnMacro ? [type, last] : [type];
      this.demands.push({ ...use, subject: found, unlessOwn, elsewhere });
    } else if (!elsewhere) this.addDoubt({ ...use, kind: "member", text: last.name });
  }

  /** A value in TypeScript also has members that its struct lacks, such as an array's `length`. */
  private addImport(use: Use, module: string): void {
    const family = /(?:^|\/)netlink\/([\w-]+)(?:\.[cm]?[jt]s)?$/.exec(module)?.[1];
    if (family !== undefined) {
      this.unjudged.push({ ...use, kind: "netlink", name: family });
      return;
    }
    // The typings add `_` to a name that JavaScript reserves.
    const named =
      this.kernel.named(use) ?? this.kernel.named({ ...use, name: use.name.replace(/_$/, "") });
    const last = use.members.at(-1);
    if (last !== undefined) this.addDoubt({ ...use, kind: "member", text: last });
    if (!named) {
      const isUnknown = use.members.length === 0 && this.isHeaderModule(module);
      if (isUnknown && /^([A-Z\d_]+|[A-Za-z\d]+_\w+)$/.test(use.name)) {
        this.unjudged.push({ ...use, kind: "unknown" });
      }
      return;
    }
    // Another library may export `stat` or `flock`, but hardly a name in the kernel's style.
    if (!this.isHeaderModule(module) && !/_|^[A-Z\d]+$/.test(use.name)) return;
    const isEnum = named.definitions.flat().some(({ kind }) => kind === "enum");
    if (isEnum && use.members.length === 1 && last !== undefined) {
      // The typings give an enum as an object, whose members are its enumerators.
      this.addImport({ ...use, name: last, members: [] }, module);
      return;
    }
    const subject = use.members.length > 0 ? this.member(named, use.members) : named;
    if (subject?.presence.includes("present")) {
      this.demands.push({ ...use, subject, unlessOwn: [] });
    } else if (subject && last !== undefined && !notOfStructs.has(last)) {
      this.unjudged.push({ ...use, kind: "unknown", name: subject.name });
    }
  }

  /** Its header may be newer than all the releases. */
  private isHeaderModule(module: string): boolean {
    if (/(^|\/)((linux|asm)\/|sys\/syscall\b)/.test(module)) return true;
    const steps = module.replace(/\.[cm]?[jt]s$/, "").split("/");
    const tails = steps.map((_, start) => `${steps.slice(start).join("/")}.h`);
    return tails.some((tail) => this.kernel.header(tail).presence.includes("present"));
  }

  private member(type: KernelName, members: readonly string[]): Subject | undefined {
    const key = [type.name, ...members].join(".");
    if (!this.members.has(key)) this.members.set(key, this.kernel.member(type, members));
    return this.members.get(key);
  }

  private originOf(named: KernelName): Demand["elsewhere"] {
    if (!this.origins.has(named)) this.origins.set(named, this.findOrigin(named));
    return this.origins.get(named);
  }

  /**
   * A program may get a header through one that is not read, such as `<libdrm/drm.h>`. So a name
   * that none of its includes leads to still counts, if it is plainly the kernel's: `DRM_CAP_PRIME`
   * is, and `VERSION` is not.
   */
  private findOrigin({ name, headers, presence, isIncluded }: KernelName): Demand["elsewhere"] {
    if (isIncluded.includes(true) || !this.hasIncludes || /^(__NR|SYS)_/.test(name))
      return undefined;
    if (headers.some((header) => copiedHeaders.test(header))) return "library";
    if (headers.some((header) => passedOnHeaders.test(header))) return undefined;
    const prefixes = this.kernel.prefixesIn(headers, presence.lastIndexOf("present"));
    return prefixes.has(prefixOf(name) ?? "") ? undefined : "namesake";
  }

  /** Whether it starts as the names of the included headers do, like `V4L2_` or `io_uring_`. */
  private looksLikeKernels({ name, space, called }: Use): boolean {
    if (/^(__NR|SYS)_[a-z]/.test(name)) return true;
    if (libraryNames.test(name) || (space !== "tag" && (called || /[a-z]/.test(name))))
      return false;
    return this.prefixes().has(prefixOf(name) ?? "");
  }

  private addDoubt(doubt: Doubt): void {
    if (this.mayMatter(doubt)) this.unjudged.push({ ...doubt, name: doubt.text });
  }

  private mayMatter({ kind, text }: Doubt): boolean {
    if (kind === "computed") return this.isHeaderModule(text);
    if (kind === "member" || text === "SYS_" || text === "__NR_") return true;
    return text.length > 2 && [...this.kernel.names()].some((name) => name.startsWith(text));
  }
}
