/**
 * As `Promise.all`, but a failure is thrown only once all the promises have settled. Otherwise the
 * rest would go on writing files after their build had failed and released its lock.
 */
export async function allSettled<T extends readonly unknown[] | []>(
  promises: T,
): Promise<{ -readonly [Index in keyof T]: Awaited<T[Index]> }> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
