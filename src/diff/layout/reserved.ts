import type { Field } from "../../model/model.js";
import { wordsOfName } from "../words.js";

/** `perhaps` is for a name like `bytes_reserved`, which a field in real use may have too. */
type Reservation = "yes" | "perhaps" | "no";

const reservedWords = new Set(
  `reserved reserve resvd resv rsrvd rsrv rsvd rsv res rfu mbz pad padding pads spare spares
   unused dummy filler fill future expansion hole zero zeros`.split(/\s+/),
);

/** With underscores before them, these name what no program is meant to touch. */
const privateWords = new Set(["align", "alignment", "empty", "opaque"]);

/** Alone, these are as often a media pad, a result or a resolution. */
const ambiguousNames = new Set(["pad", "pads", "res", "fill", "reserve"]);

/** `spare_disks` and `reserved_blocks` count something, and `reserved_bits` does not. */
const countOfThings = /^(reserved|spare|unused)_(?!(bit|byte|d?word|flag|field|pad)s$)[a-z]+s$/;

const reservedOpening =
  /^\W*(reserved (for future|space|fields?)|(reserved|unused|padding)(\.|,|;|$))/i;
const reservedMention =
  /reserv|unused|not used|padd|align|zero|\b0\b|mbz|ignor|future|\bpad (to|for|out)\b/i;

/** Whether a field only holds space, by its name and by what its description says. */
export function reservationOf(field: Field): Reservation {
  const { name, description } = field;
  if (name === null) return field.fields ? "no" : "yes";
  if (ambiguousNames.has(name) && isDescribedAsUsed(field)) return "no";
  if (name === "end" && field.size === 0) return "yes";

  const words = wordsOfName(name);
  if (name.startsWith("_") && words.some((word) => privateWords.has(word))) return "yes";
  const meaningful = words.filter((word) => word.length > 1 && !/^\d/.test(word));
  const reserved = meaningful.filter((word) => reservedWords.has(word));
  if (reserved.length === 0) return reservedOpening.test(description) ? "perhaps" : "no";
  if (reserved.length === meaningful.length || name.includes("__")) return "yes";
  if (countOfThings.test(name) && !reservedOpening.test(description)) return "no";
  // Beside other words a short one is something else: `res_id`, `zero_copy`, `sink_pad`.
  if (reserved.every((word) => /^(res|zeros?|fill|hole|pads)$/.test(word))) {
    return /_(res\d*|zero\d*|fill)$/.test(name) && !isDescribedAsUsed(field) ? "perhaps" : "no";
  }
  return isDescribedAsUsed(field) ? "no" : "perhaps";
}

function isDescribedAsUsed({ description }: Field): boolean {
  return /\s/.test(description) && !reservedMention.test(description);
}
