import { Api } from "../diff/api.js";
import { allEntries } from "../model/kinds.js";
import type { Model } from "../model/model.js";

/**
 * The source files that the modules of these headers, and of their includes, are made from. Those of
 * netlink families and system calls always count, since they are few and belong to no header.
 */
export function filesBehind(headers: readonly string[], models: readonly Model[]): Set<string> {
  const files = models.flatMap((model) => {
    const api = new Api(model);
    const names = new Set(headers.flatMap((header) => [...api.includedBy(header)]));
    const entries = [
      ...allEntries(model).filter(({ header }) => header !== null && names.has(header)),
      ...allEntries(model, ["netlink", "syscall"]),
    ];
    return [
      ...[...names].flatMap((name) => api.header(name)?.file ?? []),
      ...entries.flatMap(({ defined }) => defined?.file ?? []),
    ];
  });
  return new Set(files);
}
