import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "./cli.js";
import { repository } from "./repository.js";

export function makefile(version: string) {
  const [major, minor] = version.split(".");
  return { Makefile: `VERSION = ${major}\nPATCHLEVEL = ${minor}\n` };
}

/** Files by their paths; a bare name such as `lamp.h` is an exported header. */
export function treeFiles(files: Record<string, string>) {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      /^\w+\.h$/.test(name) ? `include/uapi/linux/${name}` : name,
      `${text}\n`,
    ]),
  );
}

/** A kernel's repository with a commit and a tag, `v5.0`, for each release. */
export function taggedReleases(releases: Record<string, Record<string, string>>) {
  const made = repository({ README: "" });
  for (const [version, files] of Object.entries(releases)) {
    for (const top of ["include", "arch", "Documentation"]) {
      rmSync(join(made.folder, top), { recursive: true, force: true });
    }
    writeFiles(made.folder, { ...makefile(version), ...treeFiles(files) });
    made.commit(`v${version}`);
  }
  return made;
}

const common = {
  "ioctl.h": `#define _IOC(dir, type, nr, size) (((dir) << 30) | ((size) << 16) | ((type) << 8) | (nr))
#define _IOW(type, nr, argument) _IOC(1U, type, nr, sizeof(argument))`,
  "arch/x86/include/uapi/asm/types.h": "",
  "arch/x86/include/uapi/asm/unistd.h": "#include <asm/unistd_64.h>",
  "arch/arm/include/uapi/asm/types.h": "",
  "Documentation/userspace-api/lamp.rst": `Lamps
=====

.. c:type:: lamp

.. flat-table:: struct lamp

    * - long
      - \`\`id\`\`
      - Which lamp.`,
};

const lamp = (members: string, more = "") => `#include <linux/ioctl.h>
${more}
struct lamp_level { int value; };
struct lamp { long id; ${members} };
#define LAMP_SET _IOW('L', 1, struct lamp)`;

/** Three releases with every sort of part that a timeline has. */
export const lampReleases = {
  "5.0": {
    ...common,
    "lamp.h": lamp("int reserved[2];"),
    "shade.h": "#define SHADE_OLD 1\n#define SHADE_HALF(x) ((x) / 2)",
    "arch/x86/entry/syscalls/syscall_64.tbl": "0 common dim sys_dim",
  },
  "5.1": {
    ...common,
    "lamp.h": lamp("int hue; int reserved[1];", "\nenum lamp_hue { LAMP_RED };"),
    "shade.h": "#include <linux/missing.h>\ntypedef long shade_t;",
    "arch/x86/entry/syscalls/syscall_64.tbl": "0 common dim sys_dim",
  },
  "5.4": {
    ...common,
    "lamp.h": lamp("int hue; struct lamp_level level;", "enum lamp_hue { LAMP_RED, LAMP_BLUE };"),
    "arch/x86/entry/syscalls/syscall_64.tbl": "0 common dim sys_dim\n1 common glow sys_glow",
    "Documentation/ABI/testing/sysfs-lamp": "What:\t\t/sys/lamp/max.level\nDescription:\tThe most.",
    "Documentation/netlink/specs/lamp.yaml": `name: lamp
attribute-sets:
  - name: lamp
    attributes:
      - { name: level, type: u32 }
operations:
  list:
    - { name: get, attribute-set: lamp }`,
  },
};
