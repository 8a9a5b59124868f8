// What system calls cannot do without, and the kernel leaves to the C library's headers. It belongs
// to the kernel's ABI, so it is the same with every C library.
import { archNamed } from "../../c/arch.js";
import { readOwnHeader } from "../../model/headers/index.js";
import type { ApiMacro, ApiRecord, Constant, Model } from "../../model/model.js";

type Values = Readonly<Record<string, number>>;

/** Each has the number of its place here. */
const addressFamilies = `UNSPEC UNIX INET AX25 IPX APPLETALK NETROM BRIDGE ATMPVC X25 INET6 ROSE
  DECnet NETBEUI SECURITY KEY NETLINK PACKET ASH ECONET ATMSVC RDS SNA IRDA PPPOX WANPIPE LLC IB MPLS
  CAN TIPC BLUETOOTH IUCV RXRPC ISDN PHONET IEEE802154 CAIF ALG NFC VSOCK KCM QIPCRTR SMC XDP MCTP`;

function familiesAs(prefix: string): Values {
  const numbered = addressFamilies.split(/\s+/).map((name, value) => [prefix + name, value]);
  return { ...Object.fromEntries(numbered), [`${prefix}LOCAL`]: 1, [`${prefix}ROUTE`]: 16 };
}

const socket: Values = {
  ...familiesAs("AF_"),
  ...familiesAs("PF_"),
  SOCK_STREAM: 1,
  SOCK_DGRAM: 2,
  SOCK_RAW: 3,
  SOCK_RDM: 4,
  SOCK_SEQPACKET: 5,
  SOCK_DCCP: 6,
  SOCK_PACKET: 10,
  SOCK_NONBLOCK: 0x800,
  SOCK_CLOEXEC: 0x80000,
  MSG_OOB: 0x1,
  MSG_PEEK: 0x2,
  MSG_DONTROUTE: 0x4,
  MSG_CTRUNC: 0x8,
  MSG_TRUNC: 0x20,
  MSG_DONTWAIT: 0x40,
  MSG_EOR: 0x80,
  MSG_WAITALL: 0x100,
  MSG_CONFIRM: 0x800,
  MSG_ERRQUEUE: 0x2000,
  MSG_NOSIGNAL: 0x4000,
  MSG_MORE: 0x8000,
  MSG_WAITFORONE: 0x10000,
  MSG_ZEROCOPY: 0x4000000,
  MSG_FASTOPEN: 0x20000000,
  MSG_CMSG_CLOEXEC: 0x40000000,
  SHUT_RD: 0,
  SHUT_WR: 1,
  SHUT_RDWR: 2,
  SCM_RIGHTS: 1,
  SCM_CREDENTIALS: 2,
  SOL_SOCKET: 1,
  SOL_RAW: 255,
  SOL_PACKET: 263,
  SOL_NETLINK: 270,
  SOL_BLUETOOTH: 274,
  SOL_ALG: 279,
  SOL_TLS: 282,
  SOL_XDP: 283,
};

const byHeader: Readonly<Record<string, Values>> = {
  "sys/socket.h": socket,
  "sys/mount.h": { MNT_FORCE: 1, MNT_DETACH: 2, MNT_EXPIRE: 4, UMOUNT_NOFOLLOW: 8 },
  "unistd.h": { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 },
  "dirent.h": {
    DT_UNKNOWN: 0,
    DT_FIFO: 1,
    DT_CHR: 2,
    DT_DIR: 4,
    DT_BLK: 6,
    DT_REG: 8,
    DT_LNK: 10,
    DT_SOCK: 12,
  },
};

/** What differs from the above. An architecture that is not here has not been checked, and gets none. */
const byArch: ReadonlyMap<string, Values> = new Map([
  ...["x86_64", "i386", "arm64", "arm", "arm-time64", "riscv64", "ppc64le", "s390x"].map(
    (arch): [string, Values] => [arch, {}],
  ),
  ["mips", { SOCK_DGRAM: 1, SOCK_STREAM: 2, SOCK_NONBLOCK: 0x80, SOL_SOCKET: 0xffff }],
]);

function libcConstants({ arch, syscalls }: Model): Constant[] {
  const own = byArch.get(arch);
  if (!own || !syscalls?.length) return [];
  return Object.entries(byHeader).flatMap(([header, values]) =>
    Object.entries(values).map(([name, value]) => ({
      name,
      header,
      value: own[name] ?? value,
      description: "",
      defined: null,
      documented: null,
      mentionedIn: [],
    })),
  );
}

/** As the kernel takes them. A C library may declare some members narrower, and pad them. */
const declarations: Readonly<Record<string, string>> = {
  "sys/socket.h": `
struct iovec { void *iov_base; unsigned long iov_len; };
struct msghdr {
  void *msg_name;
  unsigned int msg_namelen;
  struct iovec *msg_iov;
  unsigned long msg_iovlen;
  void *msg_control;
  unsigned long msg_controllen;
  int msg_flags;
};
struct mmsghdr { struct msghdr msg_hdr; unsigned int msg_len; };
struct cmsghdr { unsigned long cmsg_len; int cmsg_level; int cmsg_type; unsigned char cmsg_data[]; };
struct ucred { int pid; unsigned int uid; unsigned int gid; };
struct linger { int l_onoff; int l_linger; };
#define CMSG_ALIGN(size) (((size) + sizeof(long) - 1) / sizeof(long) * sizeof(long))
#define CMSG_LEN(size) (sizeof(struct cmsghdr) + (size))
#define CMSG_SPACE(size) CMSG_LEN(CMSG_ALIGN(size))
`,
  "dirent.h": `
struct dirent64 {
  unsigned long long d_ino;
  long long d_off;
  unsigned short d_reclen;
  unsigned char d_type;
  char d_name[];
};
`,
};

/** The kernel's headers whose names one of the C library's gives as well. */
export const libcIncludes: ReadonlyMap<string | null, string[]> = new Map([
  ["sys/socket.h", ["asm/socket.h"]],
]);

interface LibcEntries {
  readonly constants: Constant[];
  readonly records: ApiRecord[];
  readonly macros: ApiMacro[];
}

/** A source that has no system calls has no use for them. */
export function libcEntries(model: Model): LibcEntries {
  const constants = libcConstants(model);
  const arch = archNamed(model.arch);
  if (constants.length === 0 || !arch) return { constants, records: [], macros: [] };
  const read = Object.entries(declarations).map(([name, text]) => readOwnHeader(name, text, arch));
  const records = read.flatMap((facts) => facts.records);
  const macros = read.flatMap((facts) => facts.macros);
  return { constants, records, macros };
}
