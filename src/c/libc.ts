// Our own account of the little that kernel headers take from glibc and from the compiler's
// headers: the types as glibc lays them out, and the macros that kernel headers test.

const FEATURES = `
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
#define __GNU_LIBRARY__ 6
#define _DEFAULT_SOURCE 1
#define __USE_MISC 1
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

const STDINT = `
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
typedef unsigned long uintptr_t;
#define INT8_MAX 127
#define INT16_MAX 32767
#define INT32_MAX 2147483647
#define INT64_MAX 9223372036854775807LL
#define INT8_MIN (-INT8_MAX - 1)
#define INT16_MIN (-INT16_MAX - 1)
#define INT32_MIN (-INT32_MAX - 1)
#define INT64_MIN (-INT64_MAX - 1)
#define UINT8_MAX 255
#define UINT16_MAX 65535
#define UINT32_MAX 4294967295U
#define UINT64_MAX 18446744073709551615ULL
#define SIZE_MAX (~0UL)
#define INT32_C(value) value
#define INT64_C(value) value ## LL
#define UINT32_C(value) value ## U
#define UINT64_C(value) value ## ULL`;

const LIMITS = `
#include <features.h>
#include <linux/limits.h>
#define CHAR_BIT 8
#define SCHAR_MAX 127
#define SCHAR_MIN (-128)
#define UCHAR_MAX 255
#define SHRT_MAX 32767
#define SHRT_MIN (-32768)
#define USHRT_MAX 65535
#define INT_MAX __INT_MAX__
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX (~0U)
#define LONG_MAX __LONG_MAX__
#define LONG_MIN (-LONG_MAX - 1)
#define ULONG_MAX (~0UL)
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
#include <stdint.h>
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
  ["endian.h", ENDIAN],
  ["features.h", FEATURES],
  ["inttypes.h", "#include <stdint.h>"],
  ["limits.h", LIMITS],
  ["net/if.h", NET_IF],
  ["netinet/if_ether.h", "#include <sys/types.h>\n#include <linux/if_ether.h>"],
  ["netinet/in.h", NETINET_IN],
  ["stdbool.h", STDBOOL],
  ["stddef.h", STDDEF],
  ["stdint.h", STDINT],
  ["stdio.h", "#include <features.h>\n#include <stddef.h>"],
  ["stdlib.h", "#include <sys/time.h>"],
  ["string.h", "#include <features.h>\n#include <stddef.h>"],
  ["sys/cdefs.h", "#define __BEGIN_DECLS\n#define __END_DECLS"],
  ["sys/ioctl.h", SYS_IOCTL],
  ["sys/socket.h", SYS_SOCKET],
  ["sys/time.h", SYS_TIME],
  ["sys/types.h", SYS_TYPES],
  ["time.h", TIME],
  ["unistd.h", "#include <sys/types.h>"],
]);

/** Under the guard that glibc gives it, which `linux/libc-compat.h` and others test. */
export function libcHeader(name: string): string | undefined {
  const content = CONTENTS.get(name);
  if (content === undefined) return undefined;
  const guard = `_${name.toUpperCase().replace(/\W/g, "_")}`;
  return `#ifndef ${guard}\n#define ${guard} 1\n${content}\n#endif\n`;
}
