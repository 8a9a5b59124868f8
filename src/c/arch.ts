/** Everything in which one Linux ABI differs from another. Sizes and alignments are in bytes. */
export interface Arch {
  readonly name: string;
  /** Its folder under a kernel's `arch/`. */
  readonly kernelFolder: string;
  /** The folder that Debian installs its `asm/` below. */
  readonly multiarch: string;
  /** The include guard of its `asm/ptrace.h`, which tells whose installed headers these are. */
  readonly ptraceGuard: string;
  readonly syscalls: Syscalls;
  readonly byteOrder: "little" | "big";
  /** Of `long` and of pointers. */
  readonly wordSize: 4 | 8;
  readonly signedChar: boolean;
  readonly signedWideChar: boolean;
  /** Of `long long` and `double`, as members. */
  readonly doubleAlign: 4 | 8;
  readonly longDouble: readonly [size: number, align: number];
  /** What the `aligned` attribute gives without an argument. */
  readonly largestAlign: number;
  /** Whether a bit-field without a name raises the alignment of its record, as in Arm's ABIs. */
  readonly paddingBitsAlign: boolean;
  /** What its compilers predefine beyond what follows from the above, as `NAME` or `NAME=VALUE`. */
  readonly macros: string;
  /** What else they may predefine, by their version and options. A `*` stands for any text. */
  readonly otherMacros: string;
}

/** How the kernel's build makes the header of system call numbers, where it does. */
export interface Syscalls {
  /** Its name below `asm/`. */
  readonly header: string;
  /** The table that it is made from: the first of these that the tree has. */
  readonly tables: readonly string[];
  /** The values of the table's second column that count. */
  readonly abis: readonly string[];
  /** The macro that is added to each number. */
  readonly base?: string;
}

const usual32 = {
  byteOrder: "little",
  wordSize: 4,
  signedChar: false,
  signedWideChar: true,
  doubleAlign: 8,
  longDouble: [8, 8],
  largestAlign: 8,
  paddingBitsAlign: false,
} as const;

const usual64 = {
  ...usual32,
  wordSize: 8,
  longDouble: [16, 16],
  largestAlign: 16,
} as const;

const arm = {
  ...usual32,
  name: "arm",
  kernelFolder: "arm",
  multiarch: "arm-linux-gnueabihf",
  ptraceGuard: "__ASM_ARM_PTRACE_H",
  syscalls: {
    header: "unistd-eabi.h",
    tables: ["arch/arm/tools/syscall.tbl"],
    abis: ["common", "eabi"],
    base: "__NR_SYSCALL_BASE",
  },
  paddingBitsAlign: true,
  macros: "__arm__ __ARMEL__ __ARM_EABI__ __ARM_ARCH=7 __ARM_PCS_VFP __VFP_FP__",
  otherMacros: "__arm __ARM_* __APCS_32__ __THUMB_INTERWORK__",
  signedWideChar: false,
} as const;

const X86_MACROS = `__k8* __tune_* __pentium* __i686 __code_model_* __MMX* __SSE* __FXSR__
  __LAHF_SAHF__ __SEG_* __seg_*`;

export const architectures: readonly Arch[] = [
  {
    ...usual64,
    name: "x86_64",
    kernelFolder: "x86",
    multiarch: "x86_64-linux-gnu",
    ptraceGuard: "_ASM_X86_PTRACE_H",
    syscalls: {
      header: "unistd_64.h",
      tables: ["arch/x86/entry/syscalls/syscall_64.tbl", "arch/x86/syscalls/syscall_64.tbl"],
      abis: ["common", "64"],
    },
    signedChar: true,
    macros: "__x86_64__ __x86_64 __amd64__ __amd64",
    otherMacros: X86_MACROS,
  },
  {
    ...usual32,
    name: "i386",
    kernelFolder: "x86",
    multiarch: "i386-linux-gnu",
    ptraceGuard: "_ASM_X86_PTRACE_H",
    syscalls: {
      header: "unistd_32.h",
      tables: ["arch/x86/entry/syscalls/syscall_32.tbl", "arch/x86/syscalls/syscall_32.tbl"],
      abis: ["i386"],
    },
    signedChar: true,
    doubleAlign: 4,
    longDouble: [12, 4],
    largestAlign: 16,
    macros: "i386 __i386__ __i386 __i686__",
    otherMacros: X86_MACROS,
  },
  {
    ...usual64,
    name: "arm64",
    kernelFolder: "arm64",
    multiarch: "aarch64-linux-gnu",
    ptraceGuard: "__ASM_PTRACE_H",
    syscalls: {
      header: "unistd_64.h",
      tables: ["scripts/syscall.tbl"],
      abis: ["common", "64", "renameat", "rlimit", "memfd_secret"],
    },
    paddingBitsAlign: true,
    macros: "__aarch64__ __AARCH64EL__ __ARM_ARCH=8",
    otherMacros: "__ARM_*_* __ARM_ACLE __ARM_FP __ARM_NEON __AARCH64_*",
    signedWideChar: false,
  },
  arm,
  {
    ...arm,
    name: "arm-time64",
    macros: `${arm.macros} _TIME_BITS=64 _FILE_OFFSET_BITS=64`,
  },
  {
    ...usual64,
    name: "riscv64",
    kernelFolder: "riscv",
    multiarch: "riscv64-linux-gnu",
    ptraceGuard: "_ASM_RISCV_PTRACE_H",
    syscalls: {
      header: "unistd_64.h",
      tables: ["scripts/syscall.tbl"],
      abis: ["common", "64", "riscv", "rlimit", "memfd_secret"],
    },
    macros: "__riscv __riscv_xlen=64 __riscv_flen=64",
    otherMacros: "__riscv_*",
  },
  {
    ...usual64,
    name: "ppc64le",
    kernelFolder: "powerpc",
    multiarch: "powerpc64le-linux-gnu",
    ptraceGuard: "_ASM_POWERPC_PTRACE_H",
    syscalls: {
      header: "unistd_64.h",
      tables: ["arch/powerpc/kernel/syscalls/syscall.tbl"],
      abis: ["common", "nospu", "64"],
    },
    macros: "__powerpc__ __powerpc64__ __PPC__ __PPC64__ _CALL_ELF=2 _LITTLE_ENDIAN",
    otherMacros: `_ARCH_* _CALL_LINUX __POWER* __ppc* __ALTIVEC__ __CRYPTO__ __HTM__ __VEC* __VSX__
      __HAVE_BSWAP__ __LONG*DOUBLE* __NATURAL_ALIGNMENT__ __STRUCT_PARM_ALIGN__`,
  },
  {
    ...usual64,
    name: "s390x",
    kernelFolder: "s390",
    multiarch: "s390x-linux-gnu",
    ptraceGuard: "_S390_PTRACE_H",
    syscalls: {
      header: "unistd_64.h",
      tables: ["arch/s390/kernel/syscalls/syscall.tbl"],
      abis: ["common", "64"],
    },
    byteOrder: "big",
    longDouble: [16, 8],
    largestAlign: 8,
    macros: "__s390__ __s390x__ __zarch__",
    otherMacros: "__ARCH__ __LONG_DOUBLE_128__",
  },
  {
    ...usual32,
    name: "mips",
    kernelFolder: "mips",
    multiarch: "mips-linux-gnu",
    ptraceGuard: "_ASM_PTRACE_H",
    syscalls: {
      header: "unistd_o32.h",
      tables: ["arch/mips/kernel/syscalls/syscall_o32.tbl"],
      abis: ["o32"],
      base: "__NR_Linux",
    },
    byteOrder: "big",
    signedChar: true,
    largestAlign: 16, // As clang has it. GCC's is 8.
    macros:
      "mips __mips__ __mips=32 __mips_isa_rev=2 __MIPSEB__ __MIPSEB _MIPSEB _ABIO32=1 _MIPS_SIM=_ABIO32 " +
      "_MIPS_SZINT=32 _MIPS_SZLONG=32 _MIPS_SZPTR=32 _MIPS_ISA=_MIPS_ISA_MIPS32",
    otherMacros: "MIPSEB _mips _MIPS_ARCH* _MIPS_TUNE* _MIPS_FPSET __mips_*",
  },
];

export function archNamed(name: string): Arch | undefined {
  return architectures.find((arch) => arch.name === name);
}
