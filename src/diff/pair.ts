/** One thing as the older release has it, and as the newer one does. */
export interface Pair<T> {
  readonly before: T;
  readonly after: T;
}
