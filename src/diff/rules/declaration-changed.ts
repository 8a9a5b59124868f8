import type { Header } from "../../model/model.js";
import type { Api } from "../api.js";
import { unlistedChanges } from "../unlisted.js";
import type { Finding, Rule } from "./rule.js";

export const declarationChanged: Rule = {
  name: "declaration-changed",
  explanation:
    "A header lost a forward declaration such as `struct lamp;` and no longer declares that tag, " +
    "declares a type first in a list of parameters, where no caller can name it, or changed its " +
    "`asm` outside any function: `review`. A new forward declaration is not reported.",
  keptHeader: (pair, apis) =>
    unlistedChanges("declaration", pair, apis).flatMap(({ name, before, after }): Finding[] => {
      if (stillDeclares(name, pair.after, apis.after)) return [];
      const isParameter = name === "parameters";
      const where = isParameter ? " only in a list of parameters" : "";
      const gained = after.map(({ code, line }) => `now has \`${code}\`${where} (line ${line})`);
      const lost = before.flatMap(({ code }) =>
        code === "" || isParameter ? [] : `no longer has \`${code}\``,
      );
      return [...gained, ...lost].map((message) => ({ verdict: "review", field: name, message }));
    }),
};

/** False unless `name` is a tag with its keyword. */
function stillDeclares(name: string, header: Header, api: Api): boolean {
  const [keyword, tag] = name.split(" ");
  if (tag === undefined) return false;
  const types =
    keyword === "enum"
      ? api.named("enum", tag)
      : api.named("record", tag).filter(({ kind }) => kind === keyword);
  return (
    types.some((type) => api.sees(header.name, type)) ||
    (header.unlisted ?? []).some((one) => one.name === name)
  );
}
