import { characterEntities } from "character-entities";

/** The character that `&name;` stands for: a number, or one of the ISO names that DocBook has. */
export function characterOf(name: string): string | undefined {
  if (!name.startsWith("#")) {
    return Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined;
  }
  const code = Number(name.startsWith("#x") ? `0${name.slice(1)}` : name.slice(1));
  return isXmlCharacter(code) ? String.fromCodePoint(code) : undefined;
}

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);
}
