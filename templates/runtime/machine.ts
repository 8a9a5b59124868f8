// Which architecture a package is running on.

declare const process: { readonly arch: string; readonly platform: string } | undefined;

/** kerndoc's names for each value of `process.arch` that is not its own name. */
const archNames: Readonly<Record<string, readonly string[]>> = {
  x64: ["x86_64"],
  ia32: ["i386"],
  arm: ["arm", "arm-time64"],
  ppc64: new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? ["ppc64le"] : [],
};

const { arch, platform } =
  typeof process === "undefined" ? { arch: "an unknown machine", platform: "no system" } : process;
const names = platform === "linux" || platform === "android" ? (archNames[arch] ?? [arch]) : [];

export function runsOn(...arches: string[]): boolean {
  return arches.some((name) => names.includes(name));
}

type Exports = Readonly<Record<string, unknown>>;

/** The exports of `module` for this machine. Of its parts, the first that has a name gives it. */
export function choose(module: string, parts: Readonly<Record<string, Exports[]>>): Exports {
  const arches = Object.keys(parts);
  const own = arches.find((name) => runsOn(name));
  if (own === undefined) {
    const machine = `${names[0] ?? arch} under ${platform}`;
    throw new Error(`this package has ${module} for Linux on ${arches.join(", ")}, not ${machine}`);
  }
  const get = (_: object, name: string) =>
    parts[own]?.find((part) => name in part)?.[name] ??
    absent(`${module} has no ${name} on ${own}`);
  return new Proxy({}, { get });
}

/** Stands for a name that only other architectures have. `undefined` would be encoded as zero. */
function absent(message: string): unknown {
  const refuse = () => {
    throw new ReferenceError(message);
  };
  return new Proxy(refuse, { get: refuse });
}
