// The numbers of system calls are the `__NR_` macros that a program gets from <asm/unistd.h>,
// whether the tree writes them out or makes them from a table. The table, or the `__SYSCALL` line
// beside a macro, names the function that the kernel calls, and that function gives the parameters.
import type { Arch } from "../../c/arch.js";
import { evaluateInteger } from "../../c/expression.js";
import { Installation } from "../../c/install/installation.js";
import { UnitReader } from "../../c/unit.js";
import { once } from "../../collections/once.js";
import type { Source } from "../../source/source.js";
import type { Syscall, SyscallParameter } from "./entries.js";
import { definitionsIn, prototypesIn } from "./prototypes.js";
import { interfaceEntry, type ReaderContext, type Target } from "./reader.js";

const prototypesFile = "include/linux/syscalls.h";
const noFunction = "sys_ni_syscall";

/** Not a base such as `__NR_Linux`, nor the two macros that count calls and reserve a range. */
const callMacro = /^__NR_(?!(?:syscalls|arch_specific_syscall)$)([a-z_][a-z\d_]*)$/;

/** Undefined if the source has no numbers for this architecture. */
export function readSyscalls(
  header: string,
  { arch, exports }: Target,
  context: ReaderContext,
): Syscall[] | undefined {
  const { source, lose } = context;
  const installation = new Installation(source, arch, exports);
  if (!installation.open(header)) return undefined;
  const unit = new UnitReader(installation, { memoize: false }).read(header);
  const { preprocessor } = unit;
  const macros = preprocessor.definitions.filter(
    (macro) =>
      callMacro.test(macro.name.text) && preprocessor.macros.get(macro.name.text) === macro,
  );
  // A table is read even if it gave no number, since that may be the fault of its rows.
  const tables = preprocessor.inclusions
    .map(({ file }) => file.path)
    .filter((path) => arch.syscalls.tables.includes(path));
  const files = new Set([...tables, ...macros.map(({ at }) => at.file)]);
  const functions = new Map([...files].flatMap((file) => functionsIn(file, arch, context)));
  if (macros.length === 0) return undefined;
  for (const { at, message } of unit.complaints) {
    if (at.file.includes("unistd") || at.file.endsWith(".tbl")) lose(at, message);
  }

  const parametersOf = parameterFinder(source, arch);
  return macros.map(({ name: macro, at, body }): Syscall => {
    const value = evaluateInteger(preprocessor.expand([macro]).tokens, unit.parser);
    const number = value !== undefined && value >= 0n ? Number(value) : null;
    if (number === null) lose(at, `the number of ${macro.text} cannot be worked out`);
    const entry = { ...interfaceEntry(macro.text.slice("__NR_".length), at), number };
    // `__NR_fcntl` may be another name for `__NR3264_fcntl`.
    const called = functions.get(macro.text) ?? functions.get(body[0]?.text ?? "");
    if (called === noFunction) return { ...entry, unimplemented: true };
    const parameters = called === undefined ? undefined : parametersOf(called);
    return parameters ? { ...entry, parameters } : entry;
  });
}

/**
 * Definitions are all over the tree, and to search it would take longer than the rest of a model.
 * So prototypes come first. They lack the calls that an architecture defines itself, and the names
 * of the socket calls' parameters, and only the folders that have those are searched.
 */
function parameterFinder(
  source: Source,
  { kernelFolder }: Arch,
): (called: string) => SyscallParameter[] | undefined {
  const definedIn = (folder: string) =>
    once(() => {
      const files = source
        .list(folder)
        .filter(({ kind, name }) => kind === "file" && name.endsWith(".c"));
      return definitionsIn(files.map(({ name }) => source.text(`${folder}/${name}`) ?? ""));
    });
  const prototypes = prototypesIn(source.text(prototypesFile) ?? "");
  const [ofArch, ofSockets] = [definedIn(`arch/${kernelFolder}/kernel`), definedIn("net")];
  return (called) => {
    const declared = prototypes.get(called);
    if (!declared) return ofArch().get(called);
    if (declared.every(({ name }) => name !== null)) return declared;
    const defined = ofSockets().get(called);
    if (defined?.length !== declared.length) return declared;
    return declared.map(({ name, type }, n) => ({ name: name ?? defined[n]?.name ?? null, type }));
  };
}

type Functions = [macro: string, called: string][];

function functionsIn(file: string, arch: Arch, context: ReaderContext): Functions {
  const text = context.source.text(file) ?? "";
  if (!arch.syscalls.tables.includes(file)) return functionsInHeader(text, arch);
  return text.split("\n").flatMap((row, index): Functions => {
    const written = row.replace(/#.*/, "").trimEnd();
    if (written === "") return [];
    const [number = "", abi = "", name = "", called = noFunction] = written.split(/\s+/);
    if (!/^\d+$/.test(number) || !/^\w+$/.test(name)) {
      context.lose({ file, line: index + 1 }, "expected a number, an ABI and a name");
      return [];
    }
    return arch.syscalls.abis.includes(abi) ? [[`__NR_${name}`, plainName(called)]] : [];
  });
}

/** The tables of some releases write `__x64_sys_fork/ptregs`, or `-` for no function. */
function plainName(called: string): string {
  return called === "-" ? noFunction : called.replace(/^__(?:x64|ia32)_|\/\w+$/g, "");
}

const binding = /^(__SYSCALL|__SC_COMP|__SC_3264|__SC_COMP_3264)\(([\w\s,\\]{1,400})\)/gm;

/** The `_3264` forms name a function for 32-bit architectures, and then one for the others. */
function functionsInHeader(text: string, { wordSize }: Arch): Functions {
  return Array.from(text.matchAll(binding), ([, form = "", list = ""]) => {
    const [macro = "", first = "", second = ""] = list.match(/\w+/g) ?? [];
    return [macro, form.endsWith("_3264") && wordSize === 8 ? second : first];
  });
}
