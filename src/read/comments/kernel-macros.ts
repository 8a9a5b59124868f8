// What the kernel's own macros mean inside a declaration. Headers are not followed when comments
// are read, so a new macro needs a row here. Attributes are in c/tolerant/attributes.ts.

/**
 * Macros that stand for a declaration or a piece of one, with what to read in their place.
 * `$1` is the first argument, and `$2_` the second with all that follow it.
 */
export const declarationMacros: ReadonlyMap<string, string> = new Map([
  ["DECLARE_BITMAP", "unsigned long $1[BITS_TO_LONGS($2)]"],
  ["DECLARE_FLEX_ARRAY", "$1 $2[]"],
  ["__DECLARE_FLEX_ARRAY", "$1 $2[]"],
  ["DECLARE_HASHTABLE", "struct hlist_head $1[1 << ($2)]"],
  ["DECLARE_KFIFO", "$2 *$1"],
  ["DECLARE_KFIFO_PTR", "$2 *$1"],
  ["DECLARE_PHY_INTERFACE_MASK", "unsigned long $1[BITS_TO_LONGS(PHY_INTERFACE_MODE_MAX)]"],
  [
    "__ETHTOOL_DECLARE_LINK_MODE_MASK",
    "unsigned long $1[BITS_TO_LONGS(__ETHTOOL_LINK_MODE_MASK_NBITS)]",
  ],
  ["DEFINE_DMA_UNMAP_ADDR", "dma_addr_t $1"],
  ["DEFINE_DMA_UNMAP_LEN", "__u32 $1"],
  ["VIRTIO_DECLARE_FEATURES", "union { u64 $1; u64 $1_array[VIRTIO_FEATURES_U64S]; }"],
  ["TRAILING_OVERLAP", "$1 $2; $4_"],
  ["struct_group", "$2_"],
  ["struct_group_attr", "$3_"],
  ["struct_group_tagged", "struct $1 $2; $3_"],
  ["__struct_group", "$4_"],
  ["__cacheline_group_begin", ""],
  ["__cacheline_group_end", ""],
  ["__cacheline_group_begin_aligned", ""],
  ["__cacheline_group_end_aligned", ""],

  ["DECL_BUCKET_PARAMS", "size_t $1, kmem_buckets *$2"],
  ["TP_PROTO", "$1_"],
  ["TRACE_EVENT", "void trace_$1($2)"],
  ["DEFINE_EVENT", "void trace_$2($3)"],
  ["DEFINE_SINGLE_EVENT", "void trace_$1($2)"],
  ["TRACE_EVENT_CONDITION", "void trace_$1($2)"],
  ["TRACE_EVENT_FN", "void trace_$1($2)"],
  ["CLOSURE_CALLBACK", "void $1(struct work_struct *ws)"],
  ["SYSCALL_DEFINE0", "long sys_$1(void)"],
  ["SYSCALL_DEFINE1", "long sys_$1($2 $3)"],
  ["SYSCALL_DEFINE2", "long sys_$1($2 $3, $4 $5)"],
  ["SYSCALL_DEFINE3", "long sys_$1($2 $3, $4 $5, $6 $7)"],
  ["SYSCALL_DEFINE4", "long sys_$1($2 $3, $4 $5, $6 $7, $8 $9)"],
  ["SYSCALL_DEFINE5", "long sys_$1($2 $3, $4 $5, $6 $7, $8 $9, $10 $11)"],
  ["SYSCALL_DEFINE6", "long sys_$1($2 $3, $4 $5, $6 $7, $8 $9, $10 $11, $12 $13)"],

  ["DECLARE_PER_CPU", "$1 $2"],
  ["DEFINE_PER_CPU", "$1 $2"],
  ["DECLARE_STATIC_KEY_FALSE", "struct static_key_false $1"],
  ["DEFINE_STATIC_KEY_FALSE", "struct static_key_false $1"],
  ["DECLARE_RWSEM", "struct rw_semaphore $1"],
  ["DEFINE_MUTEX", "struct mutex $1"],
  ["DEFINE_SPINLOCK", "spinlock_t $1"],
  ["LIST_HEAD", "struct list_head $1"],
]);

/** The same, for a dialect that shows each group of members as an anonymous struct. */
export const macrosWithGroups: ReadonlyMap<string, string> = new Map([
  ...declarationMacros,
  ["struct_group", "struct { $2_ }"],
  ["struct_group_attr", "struct { $3_ }"],
  ["struct_group_tagged", "struct { $3_ }"],
  ["__struct_group", "struct { $4_ }"],
]);

/** For each macro that groups members, which argument names the group. */
export const groupNameArguments: ReadonlyMap<string, number> = new Map([
  ["struct_group", 0],
  ["struct_group_attr", 0],
  ["struct_group_tagged", 1],
  ["__struct_group", 1],
]);

/** Allocation profiling wraps `foo_noprof()` in a macro `foo()`, which is what is documented. */
export function publicName(name: string): string {
  return name.endsWith("_noprof") ? name.slice(0, -"_noprof".length) : name;
}

export const exportMacros: ReadonlySet<string> = new Set([
  "EXPORT_SYMBOL",
  "EXPORT_SYMBOL_GPL",
  "EXPORT_SYMBOL_NS",
  "EXPORT_SYMBOL_NS_GPL",
]);
