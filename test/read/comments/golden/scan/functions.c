/**
 * lamp_dim() - Lower a lamp's light,
 *	a little at a time.
 * @lamp: which one
 * @steps: the levels to pass,
 *	   brightest first
 *
 *	   An indented paragraph still belongs to the parameter.
 * @done:
 *	called at the end
 * @...: passed on to @done
 *
 * A paragraph at the margin is the description.
 *
 * Context: May sleep.
 *          Takes the lamp's lock.
 *
 * And so is this one.
 * Note: Flickers below 5%.
 * Returns: The last level.
 */
static inline __printf(1, 2) const char * __must_check
lamp_dim(struct lamp __rcu *lamp, const u8 steps[4],
	 void (*done)(int level, char *why), ...) __releases(lamp->lock)
{
	/** Not a member's comment. */
}

/**
 * lamp_handler() - Returns a pointer to a function.
 * @id: which
 * @lamp_kind: a parameter without a name goes by its type
 */
int (*lamp_handler(int id __maybe_unused, enum lamp_kind))(void);

/**
 * lamp_alloc() - Goes by its public name, behind an unknown attribute.
 */
#ifdef CONFIG_LAMP
__shiny(3) struct lamp *lamp_alloc_noprof(void);
#endif

/**
 * sys_glow - A system call.
 * @fd: the lamp
 * @name: its name
 */
SYSCALL_DEFINE2(glow, int, fd, const char __user *, name)
{
}

/**
 * lamp_lit - A tracepoint.
 * @lamp: the lamp
 */
TRACE_EVENT(lamp_lit, TP_PROTO(struct lamp *lamp), TP_ARGS(lamp));

/**
 * lamp_log() - A macro with a named rest.
 * @fmt: format
 * @args...: values
 */
#define lamp_log(fmt, args...) \
	printk(fmt, ##args)

/**
 * define LAMP_MAX - \
 *	An object-like macro.
 */
#define LAMP_MAX (8)

/**
 * typedef lamp_fn - A callback.
 * @level: the new level
 */
typedef struct lamp *(*lamp_fn)(int level);

/**
 * typedef lamp_id_t - A plain typedef.
 */
typedef unsigned int __bitwise lamp_id_t;

/**
 * var lamp_names - A variable.
 */
static const char *const lamp_names[LAMP_MAX] = { "desk" };

/**
 * DOC: How lamps work
 *
 * Note: labels mean nothing here.
 */
