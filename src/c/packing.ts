import { limits } from "../diagnostics/limits.js";
import type { Token } from "./tokenizer.js";
import type { Unknown } from "./types.js";

/** `()`, `(4)` or `(show)`; or `push` or `pop`, then perhaps a label, then perhaps a number. */
const VALID = /^\((\d\w*|show|(push|pop)(,[a-z_]\w*)?(,\d\w*)?)?\)$/i;

type Limit = number | Unknown | undefined;

/** The state of `#pragma pack`. */
export class Packing {
  /** The largest alignment that a member may have; undefined for no limit. */
  current: Limit;
  private readonly saved: { label: string | undefined; value: Limit }[] = [];
  /** Once set, it is not known what a `pop` restores beyond what `saved` holds. */
  private lost: Unknown | undefined;

  /** Notes that a compiler may have run some `#pragma pack` here. */
  suspect(why: Unknown): void {
    this.current = why;
    this.lost = why;
    this.saved.length = 0;
  }

  /** Takes what follows `pack`: `(4)`, `()`, `(push, 1)`, `(pop)`. False if it is not valid. */
  apply(operand: readonly Token[]): boolean {
    if (!VALID.test(operand.map(({ text }) => text).join(""))) return false;
    const [action, label] = operand
      .filter(({ kind }) => kind === "identifier")
      .map(({ text }) => text);
    const number = operand.find(({ kind }) => kind === "number");
    const value = number && Number(number.text);
    if (value !== undefined && ![0, 1, 2, 4, 8, 16].includes(value)) return false;
    if (action === "push" && this.saved.length >= limits.nestingDepth) return false;
    if (action === "push") this.saved.push({ label, value: this.current });
    else if (action === "pop") this.pop(label);
    else if (action !== undefined) return action === "show";
    if (value !== undefined || action === undefined) this.current = value || undefined;
    return true;
  }

  private pop(label: string | undefined): void {
    const index = this.saved.findLastIndex((entry) => label === undefined || entry.label === label);
    if (index >= 0) this.current = this.saved.splice(index)[0]?.value;
    else if (this.lost) this.suspect(this.lost);
  }
}
