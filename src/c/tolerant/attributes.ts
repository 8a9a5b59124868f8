// The words that the kernel puts in a declaration beside its type and its name.
import { nameSet } from "../names.js";

/** Left out of the declaration under a kernel-doc comment, with their arguments: they tell a caller nothing. */
export const hiddenAttributes = nameSet(`
  static extern inline __inline __inline__ __always_inline noinline asmlinkage __FORTIFY_INLINE
  __attribute__ __attribute __attribute_const__ __must_check __deprecated __flatten __weak __sched
  __init __init_or_module __meminit __devinit __exit __printf __scanf __alloc_size __realloc_size
  __diagnose_as __aligned __packed __counted_by __counted_by_le __counted_by_be __counted_by_ptr
  ____cacheline_aligned ____cacheline_aligned_in_smp ____cacheline_internodealigned_in_smp
  CRYPTO_MINALIGN_ATTR __acquires __releases __must_hold __must_not_hold __cond_acquires
  __acquires_shared __releases_shared __must_hold_shared __cond_acquires_shared
  __guarded_by __pt_guarded_by __no_context_analysis __section __assume_aligned
`);

/** Shown, but never the name or the type of what is declared. */
const shownAttributes = nameSet(`
  __user __kernel __iomem __percpu __rcu __force __bitwise __private __nocast __restrict
  __restrict__ __maybe_unused __always_unused __used __pure __cold __malloc __noreturn __visible
  __nonstring __randomize_layout __no_randomize_layout __read_mostly __ro_after_init __initdata
  __ref __init_memblock __bpf_kfunc __fix_address __noclone __gnu_inline __designated_init
  __aligned_largest __no_caller_saved_registers __cacheline_aligned notrace noinstr
`);

export function isAttribute(word: string): boolean {
  return shownAttributes.has(word) || hiddenAttributes.has(word);
}
