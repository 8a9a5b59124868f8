import { caseMarked, withoutCaseMark } from "../../src/text/letter-case.js";

/**
 * On a disk that ignores case, the former address of the page of `xt_DSCP.h` opens that of
 * `xt_dscp.h`. The reader is sent on to the page that they asked for.
 */
export function followFormerAddress(): void {
  const [, folder, header] = /^(.*\/_api\/)(.*\.h)\.html$/.exec(location.pathname) ?? [];
  const own = document.querySelector<HTMLAnchorElement>(".sidebar [aria-current]");
  if (!header || !own || caseMarked(header) === header) return;
  if (withoutCaseMark(own.pathname).endsWith(`/${header.replace(/.*\//, "")}.html`)) return;
  location.replace(`${folder}${caseMarked(header)}.html${location.search}${location.hash}`);
}
