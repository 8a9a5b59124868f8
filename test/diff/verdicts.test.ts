import { expect, test } from "vitest";
import { diffOf } from "./releases.js";

/** Each text is a header in which the part `«before→after»` is edited. */
function verdictOf(text: string) {
  const side = (part: string) => text.replace(/«(.*?)→(.*?)»/gs, part);
  return diffOf(side("$1"), side("$2")).changes[0]?.verdict ?? "nothing";
}

test.each([
  ["abi-break", "#define SLOT(n) («1→2» << (n))"],
  ["abi-break", "#define BUS(id) ((__u32)(id) >> «8→16»)"],
  ["abi-break", "#define KEY { .major = 1, .minor = «2→3» }"],
  ["abi-break", "#define READ(type) _IOR('r', «1→2», type)"],
  ["review", "#define SLOT(n) («1→1ULL» << (n))"],
  ["review", "#define BUS(id) ((id) & «1→7»)"],
  ["review", "#define IS_INPUT(type) ((type) == 1« || (type) == 2→»)"],
  ["review", "#define FRAME_SIZE(n) ((n) + «8→12»)"],
  ["review", "#define WAIT(x) do { poll({ x, «1→2» }); } while (0)"],
  ["review", "enum { OP_A, «→OP_B,» OP_MAX };\n#define OWN(n) (OP_MAX + (n))"],
  ["review", "«→#define base 4»\n#define AT(n) (base + (n))"],

  ["abi-break", "enum call { GET = _IO('c', 1), «SET = _IO('c', 2)→» };"],
  ["abi-break", "enum { GET = _IO('c', 1), «SET = _IO('c', 2)→» };"],
  ["abi-break", "«enum call { SIOCLAMPON = 0x89f0, SIOCLAMPOFF };→»"],
  ["source-break", "enum call { «GET→FETCH» = _IO('c', 1) };"],

  ["review", "struct s { int a; int b; };\n«→#define a b»"],
  ["review", "typedef int id;\n«→#define id long»"],
  ["review", "#define FLAG «(1 << 2)→1 << 2»"],
  ["nothing", "#define NONE «((int)-1)→(int)-1»"],
  ["abi-break", '#define MAGIC "«\\xfe→\\xff»"'],

  ["source-break", "struct s { __u32 «spare_disks→flags»; };"],
  ["compatible", "struct s { __u32 «spare_bits→flags»; };"],
  ["review", "struct s { __u64 a; __u8 b; __u8 name[«7→»]; };"],
  ["review", "typedef int grid«[2][3]→[3][2]»;"],
  ["review", "enum a { A }; enum b { B = 5 }; struct s { enum «a→b» kind; };"],

  ["nothing", "struct s { «long unsigned int→unsigned long» a; };"],
  ["nothing", "typedef «signed→int» count;"],
  ["nothing", "struct s { int (*call)(const char *«name→path», struct s «self→»); };"],
  ["nothing", "typedef int handler(unsigned «number→int»);"],
  ["review", "typedef int handler(struct «a→b»);"],
  ["review", "typedef int handler(«→signed» char);"],
  ["source-break", "struct s { «unsigned a[6]→unsigned int a[2][3]»; };"],
])("%s: %s", (verdict, text) => {
  expect(verdictOf(text)).toBe(verdict);
});
