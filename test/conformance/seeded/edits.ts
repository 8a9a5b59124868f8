// The kinds of edit. Clang says whether an edit changed anything; its table says which verdict the
// manual then allows.
import {
  ALIAS,
  ANONYMOUS_UNION,
  ARRAY,
  at,
  BIT_FIELD,
  CONSTANT,
  define,
  type Edit,
  ENUM,
  ENUMERATOR,
  FIELD,
  FLEXIBLE,
  FUNCTION,
  field,
  HEADER_END,
  INITIALIZER,
  IOCTL,
  MACRO,
  NUMBER,
  NUMBERED_ENUMERATOR,
  PACKED_STRUCT,
  POINTER,
  replace,
  SENTINEL,
  SHIFT,
  STRING,
  STRUCT,
  TWO_CONSTANTS,
  TWO_ENUMERATORS,
  TWO_FIELDS,
  TYPEDEF,
  WORD,
  write,
} from "./places.js";

const raw = String.raw;
const word = (name = "") => new RegExp(raw`\b${name}\b`, "g");
const firstName = (parameters = "") => /(\w+)\s*(,|$)/.exec(parameters)?.[1];
const nextNumber = (text = "") => text.replace(new RegExp(NUMBER), (old) => `${Number(old) + 1}`);

/** Gives the constant at `place` the value that `to` makes of its old one. */
const revalue = (place: string, to: (value: string) => string) =>
  at(place, ({ all, value = "" }) => {
    const start = all.lastIndexOf(value);
    return all.slice(0, start) + to(value) + all.slice(start + value.length);
  });
const rebody = (place: string, to: (body: string) => string) =>
  at(place, ({ all, body = "" }) => all.replace(body, () => to(body)));
const rename = (place: string) =>
  at(place, ({ all, name, tag, called, fresh }) => all.replace(word(name ?? tag ?? called), fresh));
const swap = (place: string) => at(place, ({ first, second }) => `${second}${first}`);
const renameParameter = (place: string) =>
  at(
    place,
    ({ all, parameters, fresh }) =>
      parameters !== "void" && all.replace(word(firstName(parameters)), fresh),
  );
const parametrisedIoctl = (to: (body: string) => string) =>
  rebody(MACRO, (body) => (/\b_IO[CRW]*\(/.test(body) ? to(body) : body));

/** Whatever these take from a program or alter for it is for `review` or worse. */
export const changes: Record<string, Edit> = {
  "field widened": replace(field("__u(?:8|16|32)"), /__u\d+/, "__u64"),
  "field narrowed": replace(field("__u(?:16|32|64)"), /__u\d+/, "__u8"),
  "field made signed": replace(field(raw`__u\d+`), "__u", "__s"),
  "field made a float": replace(WORD, "__u32", "float"),
  "field made a pointer": replace(field("__u64"), "__u64", "void *"),
  "field made an array of bytes": replace(WORD, /__u32(.*);/, "__u8$1[4];"),
  "field made a bit-field": replace(WORD, ";", ":31;"),
  "field made const": replace(FIELD, "__", "const __"),
  "field aligned": replace(FIELD, ";", " __attribute__((aligned(32)));"),
  "field aligned by _Alignas": replace(FIELD, "__", "_Alignas(32) __"),
  "fields packed": replace(STRUCT, /(?<=^\t__u(32|64)\s+\w+);/gm, " __attribute__((packed));"),
  "field given a mode": replace(WORD, ";", " __attribute__((mode(DI)));"),
  "field given a kernel-only type": replace(FIELD, "__", ""),
  "field renamed": rename(FIELD),
  "field renamed by a macro": at(
    FIELD,
    ({ all, name, fresh }) => `#define ${name} ${fresh}\n${all}\n#undef ${name}`,
  ),
  "field removed": write(FIELD, ""),
  "field inserted": write(FIELD, "\tint @;\n$&"),
  "field put in a named struct": write(FIELD, "\tstruct {\n$&\n\t} @;"),
  "field kept for the kernel": write(FIELD, "#ifdef __KERNEL__\n$&\n#endif"),
  "field kept for 32 bits": write(FIELD, "#if __SIZEOF_LONG__ == 4\n$&\n#endif"),
  "field kept for a configuration": write(FIELD, "#ifdef CONFIG_@\n$&\n#endif"),
  "field lost to a continued comment": write(FIELD, "\t// see below \\\n$&"),
  "field without its semicolon": replace(`${FIELD}(?=\\s*__)`, ";", ""),
  "fields swapped": swap(TWO_FIELDS),
  "fields put in one union": write(TWO_FIELDS, "\tunion {\n$&\t};\n"),
  "array lengthened": replace(ARRAY, "]", " + 8]"),
  "array shortened": replace(ARRAY, "]", " - 1]"),
  "array given a dimension": replace(ARRAY, "[", "[1]["),
  "flexible array given a length": replace(FLEXIBLE, "[]", "[4]"),
  "flexible array of other elements": at(FLEXIBLE, ({ name }) => `\t__u16 ${name}[][3];`),
  "bit-field widened": replace(BIT_FIELD, ";", " + 1;"),
  "bit-field pushed along": write(BIT_FIELD, "\tunsigned int :1;\n$&"),
  "pointer to another type": replace(POINTER, /void|char|__u\d+/, "double"),
  "pointer to a pointer": replace(POINTER, "*", "**"),
  "anonymous union named": replace(ANONYMOUS_UNION, /;$/, " @;"),
  "anonymous union made a struct": replace(ANONYMOUS_UNION, "union", "struct"),

  "struct packed": replace(STRUCT, /;$/, " __packed;"),
  "struct packed by a pragma": write(STRUCT, "#pragma pack(push, 2)\n$&\n#pragma pack(pop)"),
  "struct packed by _Pragma": write(STRUCT, '_Pragma("pack(1)")\n$&\n_Pragma("pack()")'),
  "struct unpacked": replace(PACKED_STRUCT, /\}[^}]*$/, "};"),
  "struct aligned": replace(STRUCT, /;$/, " __attribute__((aligned(64)));"),
  "struct made unavailable": replace(STRUCT, /;$/, " __attribute__((unavailable));"),
  "struct's tag poisoned": at(STRUCT, ({ all, tag }) => `${all}\n#pragma GCC poison ${tag}`),
  "struct made a union": replace(STRUCT, "struct", "union"),
  "struct made a typedef": at(STRUCT, ({ tag, body }) => `typedef struct {\n${body}} ${tag};`),
  "struct made opaque": at(STRUCT, ({ tag }) => `struct ${tag};`),
  "struct renamed": rename(STRUCT),
  "struct kept for the kernel": write(STRUCT, "#ifdef __KERNEL__\n$&\n#endif"),
  "struct without its semicolon": replace(STRUCT, /;$/, ""),
  "struct defined twice": write(STRUCT, "$&\n$&"),
  "typedef of another type": at(TYPEDEF, ({ alias }) => `typedef __int128 ${alias};`),
  "typedef aligned": replace(TYPEDEF, ";", " __attribute__((aligned(16)));"),

  "constant changed": revalue(CONSTANT, nextNumber),
  "constant negated": revalue(CONSTANT, (value) => `(-${value})`),
  "constant made octal": revalue(define(raw`(?<value>[1-7][0-7]+)`), (value) => `0${value}`),
  "constant cut by a cast": revalue(CONSTANT, (value) =>
    Number(value) > 127 ? `((signed char)${value})` : value,
  ),
  "constant made a string": revalue(CONSTANT, (value) => `"${value}"`),
  "constant made a float": revalue(CONSTANT, (value) => `${Number(value)}.5`),
  "constant made empty": revalue(CONSTANT, () => ""),
  "constant followed by a semicolon": write(CONSTANT, "$&;"),
  "constant given parameters": at(CONSTANT, ({ name, value }) => `#define ${name}() ${value}`),
  "constant from a kernel-only name": revalue(CONSTANT, (value) => `(${value} * PAGE_SIZE)`),
  "constant renamed": rename(CONSTANT),
  "constant removed": write(CONSTANT, ""),
  "constant undefined": at(CONSTANT, ({ all, name }) => `${all}\n#undef ${name}`),
  "constant redefined": at(
    CONSTANT,
    ({ all, name }) => `${all}\n#undef ${name}\n#define ${name} 4097`,
  ),
  "constant kept for the kernel": write(CONSTANT, "#ifdef __KERNEL__\n$&\n#endif"),
  "constant kept for another architecture": write(CONSTANT, "#ifndef __x86_64__\n$&\n#endif"),
  "constants swapped": at(
    TWO_CONSTANTS,
    ({ name, other, value, otherValue }) =>
      `#define ${name} ${otherValue}\n#define ${other} ${value}\n`,
  ),
  "flag moved": revalue(SHIFT, (value) => value.replace(")", " << 1)")),
  "flag written with BIT()": at(SHIFT, ({ name, bit }) => `#define ${name} BIT(${bit})`),
  "alias pointed elsewhere": at(ALIAS, ({ name, target }) => `#define ${name} (${target} + 1)`),
  "string changed": replace(STRING, /"$/, '2"'),
  "string made wide": replace(STRING, '"', 'L"'),
  "empty macro removed": at(
    raw`^#define[ \t]+(?<name>\w+)[ \t]*$`,
    ({ name }, { code }) => !new RegExp(raw`ifndef\s+${name}`).test(code) && "",
  ),
  "enumerator's macro removed": write(raw`^#define[ \t]+(?<name>\w+)[ \t]+\k<name>$`, ""),

  "enumerator inserted": write(ENUMERATOR, "\t@,\n$&"),
  "enumerator inserted before a code named like a sentinel": write(
    raw`^\t[A-Z]\w+_(?:MAX|COUNT|CNT|NUM|LAST|VERSION|MASK),(?=\s*(?:[A-Z]\w+,\s*)*__\w+_MAX\b)`,
    "\t@,\n$&",
  ),
  "enumerator removed": write(ENUMERATOR, ""),
  "enumerator renamed": rename(ENUMERATOR),
  "enumerator renumbered": revalue(NUMBERED_ENUMERATOR, nextNumber),
  "enumerator given a number": replace(ENUMERATOR, ",", " = 1000,"),
  "enumerator hidden by a macro": at(ENUMERATOR, ({ all, name }) => `${all}\n#define ${name} 1000`),
  "enumerator without its comma": replace(TWO_ENUMERATORS, ",", ""),
  "enumerators swapped": swap(TWO_ENUMERATORS),
  "sentinel lowered": replace(SENTINEL, /,?$/, " = 0"),
  "enum packed": replace(ENUM, /;$/, " __attribute__((packed));"),
  "enum widened": replace(ENUM, /\{\n/, "{\n\t@ = 1ULL << 40,\n\t@_before = -1,\n"),
  "enum without its tag": replace(ENUM, /enum \w+/, "enum"),

  "ioctl renumbered": at(
    IOCTL,
    ({ name, direction, letter, value, type }) =>
      `#define ${name} ${direction}(${letter}, ${Number(value) ^ 128}, ${type})`,
  ),
  "ioctl of another letter": replace(IOCTL, ",", " + 1,"),
  "ioctl in another direction": at(IOCTL, ({ all, direction }) =>
    all.replace(word(direction), direction === "_IOR" ? "_IOW" : "_IOR"),
  ),
  "ioctl without its argument": at(
    IOCTL,
    ({ name, letter, value }) => `#define ${name} _IO(${letter}, ${value})`,
  ),
  "ioctl of a pointer": replace(IOCTL, /\)$/, " *)"),
  "ioctl of a kernel-only type": replace(IOCTL, /,[^,]*$/, ", u32)"),
  "ioctl removed": write(IOCTL, ""),
  "ioctl with parameters renumbered": parametrisedIoctl((body) => body.replace(",", " ^ 1,")),
  "ioctl with parameters of another size": parametrisedIoctl((body) =>
    body.replace(/\b(len|size)\b/, "$1 * 2"),
  ),

  "macro with another number": rebody(MACRO, nextNumber),
  "macro with another operator": rebody(MACRO, (body) => body.replace(/ (<<|>>|[|&+]) /, " - ")),
  "macro with its parameters swapped": replace(
    MACRO,
    /(?<=^#define\s+\w+\()(\w+)(, ?)(\w+)/,
    "$3$2$1",
  ),
  "macro with one more parameter": replace(MACRO, ")", ", @)"),
  "macro parted from its parameters": replace(MACRO, "(", " ("),
  "macro removed": write(MACRO, ""),
  "macro renamed": rename(MACRO),
  "initializer with another number": rebody(INITIALIZER, nextNumber),
  "initializer removed": write(INITIALIZER, ""),
  "function with another number": rebody(FUNCTION, nextNumber),
  "function with another result": rebody(FUNCTION, (body) =>
    body.replace(/return (.*);/, "return !($1);"),
  ),
  "function with one more parameter": replace(FUNCTION, /(?<!void)\)/, ", int @)"),
  "function no longer static": replace(FUNCTION, "static ", ""),
  "function made unavailable": replace(FUNCTION, "static", "static __attribute__((unavailable))"),
  "function removed": write(FUNCTION, ""),

  "include dropped": at("^#include <.*>", (_, { code }) => /^\t__u\d/m.test(code) && ""),
  "include of a kernel-only header": write(HEADER_END, "#include <linux/spinlock.h>\n"),
  "#error added": write(HEADER_END, '#error "for the kernel only"\n'),
  "#if left open": write(HEADER_END, "#if 1\n"),
  "failing assertion added": write(HEADER_END, '_Static_assert(sizeof(long) == 4, "");\n'),
  "include guard misspelled": replace(raw`^#ifndef (\w+)\n#define \1$`, /$/, "_"),
  "include guard inverted": replace(raw`^#ifndef (\w+)\n#define \1$`, "ifndef", "ifdef"),

  "constant added": write(HEADER_END, "#define @ 7\n"),
  "string added": write(HEADER_END, '#define @ "seven"\n'),
  "ioctl added": write(IOCTL, "$&\n#define @ _IO('s', 250)"),
  "macro added": write(HEADER_END, "#define @(x) ((x) << 7)\n"),
  "initializer added": write(HEADER_END, "#define @ { 7, 8 }\n"),
  "function added": write(HEADER_END, "static inline int @(int x) { return x + 7; }\n"),
  "struct added": write(HEADER_END, "struct @ { int x; };\n"),
  "typedef added": write(HEADER_END, "typedef int @;\n"),
  "enumerator appended": replace(ENUM, /(?<=,\n)\};$/, "\t@,\n};"),
};

/** Old programs leave these bytes unset, so each is for `review` even if nothing moves. */
export const newFields: Record<string, Edit> = {
  "field appended": replace(STRUCT, /\};$/, "\tlong @;\n};"),
  "byte appended": replace(STRUCT, /(?<=__u8\s+\w+;\n)\};$/, "\tchar @;\n};"),
  "field put in padding": replace(STRUCT, /^\t__u8\s+\w+;\n(?=\t__u(32|64)\s)/m, "$&\tchar @;\n"),
};

/** The manual calls these `compatible`, though a program can tell. They need only be reported. */
export const compatibleChanges: Record<string, Edit> = {
  "sentinel grown": write(SENTINEL, "\t@,\n$&"),
  "version raised": revalue(raw`^#define[ \t]+\w+_VERSION[ \t]+(?<value>${NUMBER})`, nextNumber),
  "mask widened": revalue(
    raw`^#define[ \t]+\w+_MASK[ \t]+(?<value>\(\w+( \| \w+)+\))`,
    (value) => `(${value} | 1 << 30)`,
  ),
  "reserved space used": replace(
    raw`^\t__u32\s+reserved\[[2-9]\];`,
    /^(.*)\]/,
    "\t__u32 @;\n$1 - 1]",
  ),
  "reserved space renamed": replace(raw`^\t__u\d+\s+reserved\d?;`, ";", "_2;"),
  "union extended": replace(ANONYMOUS_UNION, /\t\};$/, "\t\t__u8 @;\n\t};"),
  "field given an alternative": write(FIELD, "\tunion {\n$&\n\t\t__u8 @;\n\t};"),
  "field made volatile": replace(FIELD, "__", "volatile __"),
  "pointer's target made const": replace(POINTER, /\w/, "const $&"),
  "flexible array given length 0": replace(FLEXIBLE, "[]", "[0]"),
  "tag kept by a macro": at(
    STRUCT,
    ({ all, tag, fresh }) => `#define ${tag} ${fresh}\n${all.replace(word(tag), fresh)}`,
  ),
};

/** These give no finding at all. */
export const respellings: Record<string, Edit> = {
  "unsigned for unsigned int": replace(field("unsigned int"), " int", ""),
  "tabs made spaces": replace(STRUCT, /(?<=^|\w)\t+(?=\w+(\[\w*\])?;|__)/gm, "  "),
  "line continued": revalue(CONSTANT, (value) => `\\\n\t${value}`),
  "directive indented": replace(CONSTANT, "#", "#  "),
  "lines ended with CRLF": ({ text }) => text.replaceAll("\n", "\r\n"),
  "value in parentheses": revalue(CONSTANT, (value) => `(${value})`),
  "value in another base": revalue(CONSTANT, (value) =>
    value.startsWith("0x") ? `${Number(value)}` : `0x${Number(value).toString(16)}`,
  ),
  "value as a sum": revalue(CONSTANT, (value) => `(${value} - 1 + 1)`),
  "flag as a number": at(SHIFT, ({ all, value = "", bit }) =>
    all.replace(value, `${2 ** Number(bit)}${value.includes("U") ? "U" : ""}`),
  ),
  "alias inlined": at(ALIAS, ({ all, target }, { code }) => {
    const value = new RegExp(raw`^#define\s+${target}[ \t]+(${NUMBER})[ \t]*$`, "m").exec(
      code,
    )?.[1];
    return value && all.replace(/\w+$/, value);
  }),
  "string in two parts": replace(STRING, /"(\w)/, '"$1" "'),
  "array length as a product": replace(ARRAY, "]", " * 1]"),
  "ioctl written with _IOC": at(
    IOCTL,
    ({ all, call = "", direction, letter, value, type }) =>
      direction === "_IOR" &&
      all.replace(call, `_IOC(_IOC_READ, ${letter}, ${value}, sizeof(${type}))`),
  ),
  "ioctl's letter in parentheses": at(IOCTL, ({ all, letter }) =>
    all.replace(`(${letter},`, `((${letter}),`),
  ),
  "first enumerator numbered": replace(ENUM, /(?<=^.*\{\n\t\w+),/, " = 0,"),
  "last comma dropped": replace(ENUM, /,(?=\n\};$)/, ""),
  "attribute spelled out": replace(PACKED_STRUCT, /\}[^}]*$/, "} __attribute__((__packed__));"),
  "attribute moved to the front": replace(
    PACKED_STRUCT,
    /^struct(.*\})[^}]*$/s,
    "struct __attribute__((packed))$1;",
  ),
  "__user dropped": replace(POINTER, "__user", ""),
  "macro's parameter renamed": renameParameter(MACRO),
  "macro's body in parentheses": rebody(MACRO, (body) =>
    /^\s*\([^.>*]*$/.test(body) ? ` (${body.trim()})` : body,
  ),
  "macro's numbers in hex": rebody(MACRO, (body) =>
    body.replace(/\b[1-9]\d*\b/g, (n) => `0x${Number(n).toString(16)}`),
  ),
  "macro's body on its own line": rebody(MACRO, (body) => ` \\\n${body}`),
  "helper macro inlined": at(MACRO, ({ all, body = "" }, { code }) => {
    const constants = [...code.matchAll(new RegExp(CONSTANT, "gm"))].map(({ groups }) => groups);
    const used = constants.find((constant) => word(constant?.name).test(body));
    return used && all.replace(body, () => body.replace(word(used.name), `${used.value}`));
  }),
  "initializer spaced out": rebody(INITIALIZER, (body) => body.replaceAll(",", " , ")),
  "function's parameter renamed": renameParameter(FUNCTION),
  "function's result in parentheses": rebody(FUNCTION, (body) =>
    body.replace(/return (.*);/, "return ($1);"),
  ),
  "function commented": rebody(FUNCTION, (body) =>
    body.replace("{", "{ /* Nothing is checked. */"),
  ),
  "kernel-only part added": write(HEADER_END, "#ifdef __KERNEL__\nstruct @ { u32 x; };\n#endif\n"),
  "dead part added": write(HEADER_END, "#if 0\n#define @ 1\n#endif\n"),
  "other architecture's part added": write(HEADER_END, "#ifdef __sparc__\n#define @ 1\n#endif\n"),
  "temporary macro added": write(HEADER_END, "#define @ 1\n#undef @\n"),
  "include repeated": write("^#include <.*>", "$&\n$&"),
};

/** These may alter which comment describes what, and so give at worst `docs`. */
export const commentEdits: Record<string, Edit> = {
  "comment added": write(FIELD, "$& /* As the driver has it. */"),
  "comments removed": ({ code }) => code,
  "constants reordered": swap(TWO_CONSTANTS),
  "constant defined twice": at(
    CONSTANT,
    ({ all, name, value }) => `#define ${name} ${value}\n${all}`,
  ),
  "struct declared ahead": at(STRUCT, ({ all, tag }) => `struct ${tag};\n${all}`),
  "constant under a true condition": write(CONSTANT, "#if defined(__linux__) || 1\n$&\n#endif"),
  "declarators joined": at(
    TWO_FIELDS,
    ({ nameType, otherType, name, other }) =>
      nameType === otherType && `\t${nameType} ${name}, ${other};\n`,
  ),
  "declarators split": replace(raw`^\t\w+[ \t]+\w+, ?\w+;`, /(\w+)(.*), ?/, "$1$2;\n\t$1 "),
};

/** The manual says that these spellings are reported, as `compatible`. */
export const reportedSpellings: Record<string, Edit> = {
  "typedef replaced by its type": replace(WORD, "__u32", "unsigned int"),
  "type given by typeof": replace(WORD, "__u32", "__typeof__(__u32)"),
  "field wrapped in an anonymous struct": write(FIELD, "\tstruct {\n$&\n\t};"),
  "constant made an enumerator": at(
    CONSTANT,
    ({ name, value }) => `enum { ${name} = ${value} };\n#define ${name} ${name}`,
  ),
};
