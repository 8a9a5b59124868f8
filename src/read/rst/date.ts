import type { ReadContext } from "../reader.js";

/** The date as a page shows it. A cached page is read again once that has changed. */
export function dateIn({ date = formatBuildDate }: ReadContext, pattern: string): string {
  return date(pattern);
}

/**
 * Today's date by a `strftime` pattern, in UTC. As in Sphinx, `SOURCE_DATE_EPOCH` fixes the date,
 * which keeps the output of a page that shows one reproducible.
 */
export function formatBuildDate(pattern: string): string {
  const epoch = new Date(Number.parseInt(process.env.SOURCE_DATE_EPOCH ?? "", 10) * 1000);
  const date = Number.isNaN(epoch.getTime()) ? new Date() : epoch;
  const iso = date.toISOString();
  const word = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleDateString("en", { ...options, timeZone: "UTC" });
  const fields: Record<string, () => string> = {
    Y: () => iso.slice(0, 4),
    y: () => iso.slice(2, 4),
    m: () => iso.slice(5, 7),
    d: () => iso.slice(8, 10),
    H: () => iso.slice(11, 13),
    M: () => iso.slice(14, 16),
    S: () => iso.slice(17, 19),
    B: () => word({ month: "long" }),
    b: () => word({ month: "short" }),
    A: () => word({ weekday: "long" }),
    a: () => word({ weekday: "short" }),
    "%": () => "%",
  };
  return pattern.replace(/%(.)/g, (written, letter: string) => fields[letter]?.() ?? written);
}
