// A decoded value keeps the bytes that its members do not fully account for: those of each union,
// and of text that is not clean. They are under symbols, which a spread copies and JSON leaves out.

export const unionBytes: symbol = /* @__PURE__ */ Symbol("unions");
export const textBytes: symbol = /* @__PURE__ */ Symbol("text");

export type Kept = Record<symbol, Record<string, Uint8Array> | undefined>;

export function keptText(owner: object | undefined, name: string): Uint8Array | undefined {
  return (owner as Kept | undefined)?.[textBytes]?.[name];
}
