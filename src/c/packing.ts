import { limits } from "../tree/limits.js";
import type { Token } from "./tokenizer.js";

/** The state of `#pragma pack`. */
export class Packing {
  /** The largest alignment that a member may have; undefined for no limit. */
  current: number | undefined;
  private readonly saved: { label: string | undefined; value: number | undefined }[] = [];

  /** Takes what follows `pack`: `(4)`, `()`, `(push, 1)`, `(pop)`. False if it is not valid. */
  apply(operand: readonly Token[]): boolean {
    if (operand[0]?.text !== "(" || operand.at(-1)?.text !== ")") return false;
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
  }
}
