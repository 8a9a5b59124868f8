// The kernel keeps each translation of a page under `translations/LOCALE/`.

/** Where each language's pages are, and what its speakers call it, in the order of the menu. */
export const languages = [
  { folder: "", name: "English" },
  { folder: "translations/zh_CN/", name: "简体中文" },
  { folder: "translations/zh_TW/", name: "繁體中文" },
  { folder: "translations/it_IT/", name: "Italiano" },
  { folder: "translations/ja_JP/", name: "日本語" },
  { folder: "translations/ko_KR/", name: "한국어" },
  { folder: "translations/pt_BR/", name: "Português (Brasil)" },
  { folder: "translations/sp_SP/", name: "Español" },
] as const;

/** The language of a translated page as HTML's `lang` takes it: `zh-CN`. Undefined for any other. */
export function languageOf(page: string): string | undefined {
  const locale = /^translations\/([a-z]{2,3}(?:_[A-Z]{2})?)\//.exec(page)?.[1];
  // The kernel's name for Spanish is no language code.
  return locale === "sp_SP" ? "es" : locale?.replace("_", "-");
}
