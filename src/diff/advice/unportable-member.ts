import type { Field, Storage } from "../../model/model.js";
import type { Api } from "../api.js";
import { declarationOf } from "../layout/members.js";
import type { AdviceRule } from "./rule.js";

export const unportableMember: AdviceRule = {
  name: "unportable-member",
  explanation:
    "A new member is a `long`, a pointer, a `size_t`, a `time_t`, an enum or a `bool`, directly " +
    "or through a typedef. Its size depends on the architecture or the compiler.",
  record: ({ added, record }, { after }) =>
    [...added].flatMap((member) => {
      const fault = faultOf(member.field, record.header, after);
      return fault ? { field: member.path, message: `${declarationOf(member)} ${fault}` } : [];
    }),
};

const faultsByStorage: Partial<Record<Storage["kind"], string>> = {
  pointer: "is a pointer, which is narrower in 32-bit programs: pass the address in a __u64",
  enum: "is an enum, whose size the compiler chooses: use __u32, and name the enum in a comment",
  boolean: "is a bool, whose size and values the compiler chooses: use __u8, or a bit of a __u32",
};

const timeType = /^(__kernel_(old_)?)?time_t$/;
const wordSizedType = /^(__kernel_)?(s?size|ptrdiff|u?intptr|u?long|off|clock|suseconds)_t$/;

/** Some architectures define these as `long`, but their size is the same on all. */
const fixedWidthType = /^(_*[us]|u_?int|int)(8|16|32|64)(_t)?$/;

function faultOf({ type, storage }: Field, header: string | null, api: Api): string | undefined {
  let element = storage;
  while (element?.kind === "array") element = element.element;
  if (element && element.kind !== "integer") return faultsByStorage[element.kind];
  for (const words of spellingsOf(type, header, api)) {
    if (words.some((word) => fixedWidthType.test(word))) return undefined;
    if (words.some((word) => timeType.test(word))) {
      return "has 32 bits in many 32-bit programs, and overflows in 2038: use __s64";
    }
    const isLong = words.filter((word) => word === "long").length === 1;
    if (isLong || words.some((word) => wordSizedType.test(word))) {
      return "is as wide as a long, which is narrower in 32-bit programs: use __u64 or __s64";
    }
  }
  return undefined;
}

/** The words of `type`, then those of the typedef that it names, and so on. */
function* spellingsOf(type: string, header: string | null, api: Api): Generator<string[]> {
  const spellings = new Set([type]);
  for (const spelling of spellings) {
    const words = spelling.replace(/\[.*/, "").match(/\w+/g) ?? [];
    yield words;
    const typedefs = words.flatMap((word) => api.named("typedef", word));
    const typedef = typedefs.find((one) => api.sees(header, one));
    if (typedef) spellings.add(typedef.type);
  }
}
