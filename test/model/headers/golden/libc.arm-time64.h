#include <sys/time.h>
#include <shared.h>
struct stamp { struct timeval coarse; struct timespec fine; };
struct lent { size_t length; struct sockaddr address; struct shared *shared; };
=== shared.h ===
enum colour { RED };
struct deeper { enum colour colour; };
struct shared { struct deeper deeper; };
struct not_mentioned { int a; };
