// What a program gets of the kernel's names through headers that are not the kernel's.
import { namePattern } from "../c/names.js";

/**
 * The headers whose names the C library defines over again in its own. Many are far younger than
 * what they describe: `EFD_CLOEXEC` works since 2.6.27, and `linux/eventfd.h` is over ten years younger.
 */
export const copiedHeaders = namePattern(
  `auxvec bitsperlong compiler* const elf* eventfd eventpoll fadvise fcntl fs icmp*
  if if_arp if_packet igmp in in6 inotify ip ipc ipcbuf ipv6 kdev_t kernel mman* mount mqueue msg* param
  personality poll posix_types* ptrace* quota random reboot resource route sched sched/* sem* shm*
  sigcontext siginfo signal* stat statfs stddef swab sysinfo tcp term* time timerfd times timex
  ucontext udp uio un utime utsname uuid wait xattr linux/socket`.replace(/\S+/g, (name) =>
    name.startsWith("linux/") ? `${name}\\.h` : `(?:linux|asm|asm-generic)/${name}\\.h`,
  ),
);

/** The C library has names with these prefixes that the kernel's headers have never had. */
export const libraryNames = /^(AF|PF|SOCK|SOL|MSG|IP|IPV6|INET6?|LOG|EXIT|INT|SIG|IN|ETHER|NI|AI)_/;

/** The C library's own headers include these. */
export const passedOnHeaders =
  /^asm(-generic)?\/|^linux\/(errno|limits|sockios|prctl|if_ether|falloc|types)\.h$/;

/** No other project has headers there, so one that no release has is missing, and not another's. */
export const kernelFolders = /^(linux|asm|asm-generic)\/(?!version\.h$)/;

/** These headers of the C library lead to none of the kernel's but the copied and passed-on ones. */
const plainHeaders = namePattern(
  `assert ctype dirent endian err errno error fcntl getopt inttypes limits locale math poll pthread
  sched setjmp signal std* string strings syslog termios time unistd arpa/inet linux/version net/if
  netinet/in sys/epoll sys/ioctl sys/mman sys/param sys/poll sys/prctl sys/resource sys/select
  sys/socket sys/stat sys/syscall sys/time sys/types sys/uio sys/un sys/wait`.replace(
    /\S+/g,
    "$&\\.h",
  ),
);

/** Whether including `foreign` headers gives a program what the kernel defines in `headers`. */
export function wayThrough(
  foreign: readonly string[],
  headers: readonly string[],
): "certain" | "possible" | "none" {
  if (foreign.length === 0) return "none";
  if (headers.some((one) => copiedHeaders.test(one) || passedOnHeaders.test(one))) return "certain";
  return foreign.every((one) => plainHeaders.test(one)) ? "none" : "possible";
}
