// Our own version of the little that kernel headers take from glibc and from the compiler's
// headers: the types as glibc lays them out, and the macros that kernel headers test. The other
// macros of each header are listed by name only, so that a test of one is in doubt.
import { type ScannedFile, scanFile } from "./directives.js";
import { namePattern } from "./names.js";

const FEATURES = `
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
#define __GNU_LIBRARY__ 6
#define _DEFAULT_SOURCE 1
#define __USE_MISC 1
#define __KERNEL_STRICT_NAMES
#undef __always_inline
#define __always_inline __inline __attribute__((__always_inline__))
#define __USE_XOPEN2K8 1
#define __WORDSIZE (__SIZEOF_LONG__ * 8)
#if defined _TIME_BITS && _TIME_BITS == 64 && __WORDSIZE == 32
#define __USE_TIME_BITS64 1
#endif
#if defined _FILE_OFFSET_BITS && _FILE_OFFSET_BITS == 64
#define __USE_FILE_OFFSET64 1
#endif`;

const STDDEF = `
typedef unsigned long size_t;
typedef long ptrdiff_t;
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)`;

const STDBOOL = `
#define bool _Bool
#define true 1
#define false 0`;

const INTEGER_TYPES = `
#include <features.h>
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;
typedef long long intmax_t;
typedef long intptr_t;
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned int uint32_t;
typedef unsigned long long uint64_t;
typedef unsigned long long uintmax_t;
typedef unsigned long uintptr_t;`;

/** The limits of a signed type and of its unsigned form, from the compiler's macros for `like`. */
function limitsOf(name: string, like: string): string {
  return `
#define ${name}_MAX __${like}_MAX__
#define ${name}_MIN (-__${like}_MAX__ - 1)
#define U${name}_MAX __U${like}_MAX__`;
}

const WIDTHS = [8, 16, 32, 64];

const STDINT = `
#include <bits/types.h>
${WIDTHS.map((bits) => limitsOf(`INT${bits}`, `INT${bits}`)).join("")}
${WIDTHS.map((bits) => limitsOf(`INT_LEAST${bits}`, `INT${bits}`)).join("")}
${limitsOf("INT_FAST8", "INT8")}
${limitsOf("INT_FAST16", "INTPTR")}
${limitsOf("INT_FAST32", "INTPTR")}
${limitsOf("INT_FAST64", "INT64")}
${limitsOf("INTPTR", "INTPTR")}
${limitsOf("INTMAX", "INTMAX")}
#define PTRDIFF_MAX __PTRDIFF_MAX__
#define PTRDIFF_MIN (-__PTRDIFF_MAX__ - 1)
#define SIZE_MAX __SIZE_MAX__
#define SIG_ATOMIC_MAX __INT_MAX__
#define SIG_ATOMIC_MIN (-__INT_MAX__ - 1)
#define WCHAR_MAX __WCHAR_MAX__
#define WCHAR_MIN (__WCHAR_MAX__ > __INT_MAX__ ? 0 : -__WCHAR_MAX__ - 1)
#define WINT_MAX __WINT_MAX__
#define WINT_MIN 0U
#define INT8_C(value) value
#define INT16_C(value) value
#define INT32_C(value) value
#define INT64_C(value) value ## LL
#define INTMAX_C(value) value ## LL
#define UINT8_C(value) value
#define UINT16_C(value) value
#define UINT32_C(value) value ## U
#define UINT64_C(value) value ## ULL
#define UINTMAX_C(value) value ## ULL`;

const LIMITS = `
#include <features.h>
#pragma push_macro("NR_OPEN")
#pragma push_macro("LINK_MAX")
#pragma push_macro("ARG_MAX")
#include <linux/limits.h>
#pragma pop_macro("NR_OPEN")
#pragma pop_macro("LINK_MAX")
#pragma pop_macro("ARG_MAX")
#define CHAR_BIT 8
#define SCHAR_MAX 127
#define SCHAR_MIN (-128)
#define UCHAR_MAX 255
#ifdef __CHAR_UNSIGNED__
#define CHAR_MIN 0
#define CHAR_MAX UCHAR_MAX
#else
#define CHAR_MIN SCHAR_MIN
#define CHAR_MAX SCHAR_MAX
#endif
#define MB_LEN_MAX 16
#define SSIZE_MAX __PTRDIFF_MAX__
#define SHRT_MAX 32767
#define SHRT_MIN (-32768)
#define USHRT_MAX 65535
#define INT_MAX __INT_MAX__
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX (__INT_MAX__ * 2U + 1U)
#define LONG_MAX __LONG_MAX__
#define LONG_MIN (-LONG_MAX - 1)
#define ULONG_MAX (__LONG_MAX__ * 2UL + 1UL)
#define LLONG_MAX __LONG_LONG_MAX__
#define LLONG_MIN (-LLONG_MAX - 1)
#define ULLONG_MAX (~0ULL)`;

const ENDIAN = `
#include <features.h>
#define __LITTLE_ENDIAN 1234
#define __BIG_ENDIAN 4321
#define __PDP_ENDIAN 3412
#define __BYTE_ORDER __BYTE_ORDER__
#define LITTLE_ENDIAN __LITTLE_ENDIAN
#define BIG_ENDIAN __BIG_ENDIAN
#define BYTE_ORDER __BYTE_ORDER`;

const SYS_TYPES = `
#include <endian.h>
#include <stddef.h>
#include <bits/types.h>
#define __BIT_TYPES_DEFINED__ 1
typedef unsigned char u_char, u_int8_t;
typedef unsigned short u_short, ushort, u_int16_t;
typedef unsigned int u_int, uint, u_int32_t, uid_t, gid_t, id_t, mode_t;
typedef unsigned long u_long, ulong;
typedef unsigned long long u_int64_t, u_quad_t, dev_t;
typedef int pid_t, key_t, clockid_t, daddr_t;
typedef long ssize_t, clock_t;
typedef long long quad_t, loff_t;
typedef char *caddr_t;
#ifdef __USE_FILE_OFFSET64
typedef long long off_t;
typedef unsigned long long ino_t;
#else
typedef long off_t;
typedef unsigned long ino_t;
#endif
#ifdef __USE_TIME_BITS64
typedef long long time_t, suseconds_t;
#else
typedef long time_t, suseconds_t;
#endif`;

const TIME = `
#include <sys/types.h>
#ifndef _STRUCT_TIMESPEC
#define _STRUCT_TIMESPEC 1
struct timespec {
  time_t tv_sec; /* Seconds. */
#if defined __USE_TIME_BITS64 && __BYTE_ORDER == __BIG_ENDIAN
  int : 32;
#endif
  long tv_nsec; /* Nanoseconds. */
#if defined __USE_TIME_BITS64 && __BYTE_ORDER == __LITTLE_ENDIAN
  int : 32;
#endif
};
#endif`;

const SYS_TIME = `
#include <time.h>
struct timeval {
  time_t tv_sec; /* Seconds. */
  suseconds_t tv_usec; /* Microseconds. */
};`;

const SYS_SOCKET = `
#include <sys/time.h>
#include <asm/socket.h>
typedef unsigned short sa_family_t;
typedef unsigned int socklen_t;
struct sockaddr {
  sa_family_t sa_family; /* The address family. */
  char sa_data[14];
};
struct sockaddr_storage {
  sa_family_t ss_family; /* The address family. */
  char __ss_padding[126 - sizeof(long)];
  unsigned long __ss_align;
};`;

const NETINET_IN = `
#include <sys/socket.h>
typedef uint32_t in_addr_t;
typedef uint16_t in_port_t;
struct in_addr { in_addr_t s_addr; };
struct in6_addr {
  union { uint8_t __u6_addr8[16]; uint16_t __u6_addr16[8]; uint32_t __u6_addr32[4]; } __in6_u;
};
struct sockaddr_in {
  sa_family_t sin_family;
  in_port_t sin_port;
  struct in_addr sin_addr;
  unsigned char sin_zero[8];
};
struct sockaddr_in6 {
  sa_family_t sin6_family;
  in_port_t sin6_port;
  uint32_t sin6_flowinfo;
  struct in6_addr sin6_addr;
  uint32_t sin6_scope_id;
};
struct ipv6_mreq { struct in6_addr ipv6mr_multiaddr; unsigned int ipv6mr_interface; };`;

const NET_IF = `
#include <sys/socket.h>
#define IF_NAMESIZE 16
#define IFNAMSIZ IF_NAMESIZE
#define IFHWADDRLEN 6`;

const SYS_IOCTL = `
#include <features.h>
#include <asm/ioctls.h>
#include <linux/sockios.h>`;

const CONTENTS: ReadonlyMap<string, string> = new Map([
  ["arpa/inet.h", "#include <netinet/in.h>"],
  ["bits/types.h", INTEGER_TYPES],
  ["endian.h", ENDIAN],
  ["features.h", FEATURES],
  ["inttypes.h", "#include <stdint.h>"],
  ["limits.h", LIMITS],
  ["net/if.h", NET_IF],
  [
    "netinet/if_ether.h",
    "#include <stdint.h>\n#include <sys/types.h>\n#include <linux/if_ether.h>",
  ],
  ["netinet/in.h", NETINET_IN],
  ["stdbool.h", STDBOOL],
  ["stddef.h", STDDEF],
  ["stdint.h", STDINT],
  ["stdio.h", "#include <features.h>\n#include <stddef.h>"],
  ["stdlib.h", "#include <sys/time.h>"],
  ["string.h", "#include <features.h>\n#include <stddef.h>"],
  ["sys/cdefs.h", "#include <features.h>\n#define __BEGIN_DECLS\n#define __END_DECLS"],
  ["sys/ioctl.h", SYS_IOCTL],
  ["sys/socket.h", SYS_SOCKET],
  ["sys/time.h", SYS_TIME],
  ["sys/types.h", SYS_TYPES],
  ["time.h", TIME],
  ["unistd.h", "#include <sys/types.h>"],
]);

const FLOAT_NAMES = "__CFLOAT* __HAVE_*FLOAT* __f32* __f64* __builtin_*";

/** The kernel falls back on the same number for `AF_PPPOX`, so either way it is known. */
const SOCKET_NAMES = `AF_* PF_* !AF_PPPOX !PF_PPPOX CMSG_* MSG_* SCM_* SHUT_* SOCK_* SOL_* SO_* SOMAXCONN FIO*OWN SIOCATMARK
  SIOC*PGRP SIOCGSTAMP*_OLD _SS_* __SOCKADDR_* __CONST_SOCKADDR_ARG __CMSG_* __ss_aligntype`;

/** The macros of the real headers that are not above. Those of what they include are not repeated. */
const OMITTED: ReadonlyMap<string, string> = new Map([
  [
    "features.h",
    `_ATFILE_SOURCE _STDC_PREDEF_H _POSIX_* _BITS_* __BITS_*_H __CLANG_* __GLIBC_* __glibc_* __USE_ATFILE __USE_ISOC*
    __USE_POSIX* __USE_XOPEN2K __USE_FORTIFY_LEVEL __WORDSIZE_* __SYSCALL_WORDSIZE __TIMESIZE
    __*_TYPE __*_MATCHES_* __*_defined __FD_* __stub_* __attr_* __attribute_* __extern_* __fortif*
    __BEGIN_DECLS __END_DECLS _SYS_CDEFS_H __CONCAT __STRING __THROW* __NTH* __LEAF* __P __PMT
    __REDIRECT* __ASMNAME* __LDOUBLE_* __HAVE_GENERIC_SELECTION __bos* __errordecl __flexarr
    __nonnull __ptr_t __restrict_arr __returns_nonnull __warnattr __wur`,
  ],
  ["stddef.h", "_PTRDIFF_T _SIZE_T _WCHAR_T __STDDEF_H"],
  ["stdbool.h", "__STDBOOL_H __bool_true_false_are_defined"],
  ["stdint.h", "__WCHAR_M*"],
  [
    "limits.h",
    `AIO_PRIO_DELTA_MAX BC_*_MAX CHARCLASS_NAME_MAX COLL_WEIGHTS_MAX DELAYTIMER_MAX EXPR_NEST_MAX
    HOST_NAME_MAX LINE_MAX LOGIN_NAME_MAX *LONG_LONG_M* MAX_CANON MAX_INPUT MQ_PRIO_MAX NAME_MAX
    NGROUPS_MAX PATH_MAX PIPE_BUF PTHREAD_* RE_DUP_MAX RTSIG_MAX SEM_VALUE_MAX TTY_NAME_MAX
    XATTR_*_MAX _POSIX2_* _GCC_LIMITS_H_ _LIBC_LIMITS_H_`,
  ],
  [
    "endian.h",
    "PDP_ENDIAN __FLOAT_WORD_ORDER __LONG_LONG_PAIR __bswap_* htobe* htole* be*toh le*toh",
  ],
  [
    "sys/types.h",
    `FD_CLR FD_ISSET FD_SET FD_SETSIZE FD_ZERO NFDBITS __NFDBITS __FDS_BITS _SIGSET_NWORDS _SYS_SELECT_H
    _STRUCT_TIMESPEC _RWLOCK_* _THREAD_* __PTHREAD_* __SIZEOF_PTHREAD_* __LOCK_* __ONCE_* __have_*`,
  ],
  ["time.h", "CLOCKS_PER_SEC CLOCK_* TIMER_ABSTIME TIME_UTC __isleap"],
  ["sys/time.h", "ITIMER_* timeradd timerclear timercmp timerisset timersub"],
  ["sys/socket.h", SOCKET_NAMES],
  [
    "netinet/in.h",
    `GROUP_FILTER_SIZE IN6ADDR_* IN6_* INADDR_* INET*_ADDRSTRLEN IN_* IPPROTO_* IPV6_* IP_* MCAST_*
    __USE_KERNEL_IPV6_DEFS s6_addr*`,
  ],
  ["net/if.h", "IFF_* _IOT_* ifa_* ifc_* ifr_*"],
  [
    "netinet/if_ether.h",
    `${SOCKET_NAMES} ARP* arp_* ATF_* ETH* MAX_ADDR_LEN _NET_IF_ARP_H _SYS_SOCKET_H
    __NET_ETHERNET_H __NETINET_IF_ETHER_H`,
  ],
  ["inttypes.h", "PRI* SCN* __PRI*"],
  [
    "stdio.h",
    `BUFSIZ EOF FILENAME_MAX FOPEN_MAX L_ctermid L_tmpnam P_tmpdir SEEK_* TMP_MAX _IO*BF _IO_* stdin
    stdout stderr va_* __va_copy _VA_LIST* __STDARG_H __need_* __*_unlocked_body ${FLOAT_NAMES}`,
  ],
  [
    "stdlib.h",
    `EXIT_* MB_CUR_MAX RAND_MAX WCONTINUED WEXIT* WIF* WNO* WSTOP* WTERMSIG WUNTRACED __W* alloca
    _ALLOCA_H __COMPAR_FN_T ${FLOAT_NAMES}`,
  ],
  ["string.h", "_STRINGS_H"],
  [
    "sys/ioctl.h",
    `CBRK CDISCARD CDSUSP CEOF CEOL CEOT CERASE CFLUSH CINTR CKILL CLNEXT CMIN CQUIT CREPRINT CRPRNT
    CSTART CSTATUS CSTOP CSUSP CTIME CTRL CWERASE NCC N_* TTYDEF_* _SYS_TTYDEFAULTS_H_ FIO* IOC* SIO*
    TC* TIOC*`,
  ],
  [
    "unistd.h",
    `F_OK R_OK W_OK X_OK F_*LOCK F_TEST L_INCR L_SET L_XTND SEEK_* STD*_FILENO _CS_* _PC_* _SC_* _LFS*
    _POSIX2_* __POSIX2_* _XBS5_* _XOPEN_* _GETOPT_* __ILP32_OFF* __LP64_OFF*`,
  ],
]);

/** Those that a program may include. */
export const LIBC_HEADERS = [...CONTENTS.keys()].filter((name) => !name.startsWith("bits/"));

export const LIBC_FOLDER = "<libc>/";

const scanned = new Map<string, ScannedFile>();

/** Under the guard that glibc gives it, which `linux/libc-compat.h` and others test. */
export function libcHeader(name: string): ScannedFile | undefined {
  const content = CONTENTS.get(name);
  if (content === undefined || scanned.has(name)) return scanned.get(name);
  const guard = `_${name.toUpperCase().replace(/\W/g, "_")}`;
  const text = `#ifndef ${guard}\n#define ${guard} 1\n${content}\n#endif\n`;
  const omitted = namePattern(OMITTED.get(name) ?? "");
  const file = { ...scanFile(name, LIBC_FOLDER + name, text), omitted };
  scanned.set(name, file);
  return file;
}
