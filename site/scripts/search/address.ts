// While the dialog is open, the page's address has its query. So a reload, Back or a bookmark brings
// the results again.
import { type Group, groups } from "../../../src/site/search/format.js";

export interface Asked {
  readonly query: string;
  readonly group?: Group | undefined;
}

export function askedInAddress(): Asked {
  const parameters = new URLSearchParams(location.search);
  const group = groups.find((one) => one === parameters.get("kind"));
  return { query: parameters.get("q") ?? "", group };
}

export function keepInAddress({ query, group }: Asked): void {
  const url = new URL(location.href);
  for (const [name, value] of [
    ["q", query],
    ["kind", query && group],
  ] as const) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
