struct job { __u64 id; __u32 flags; };
#define JOB_IOWR(serial, type) _IOWR('j', 0x40 + (serial), type)
#define JOB_RESET _IO('j', 0)
#define JOB_COUNT _IOR('j', 1, unsigned long)
#define JOB_PUT (_IOW('j', 2, struct job *))
#define JOB_RUN JOB_IOWR(3, struct job)
#define JOB_START JOB_RUN
#define JOB_KEY _IOR('j', 4, __u8[16])
#define JOB_RAW _IOC(_IOC_READ, 'j', 5, 12)
#define JOB_NAME(length) _IOC(_IOC_READ, 'j', 6, length)
#define JOB_RESET_NEXT (JOB_RESET + 1)
#define JOB_FOREIGN _IOR('j', 7, struct elsewhere)
#define SIOCJOB (SIOCDEVPRIVATE + 1)
#define JOB_MAGIC 0x89f1
=== linux/sockios.h ===
#define SIOCDEVPRIVATE 0x89f0
