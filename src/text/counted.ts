/** "1 page", "3,604 pages". By hand, since the first use of a locale costs more than a page does. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
