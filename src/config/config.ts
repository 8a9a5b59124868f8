import { existsSync } from "node:fs";
import type { Config } from "./settings.js";

export type { Config };

const defaultFile = "kerndoc.config.json";

/** Reads `path`, or else `kerndoc.config.json` in the working folder if there is one. */
export async function loadConfig(path?: string): Promise<Config> {
  if (path === undefined && !existsSync(defaultFile)) {
    return {
      file: undefined,
      sources: [],
      patch: [],
      project: {},
      only: [],
      strict: false,
      site: {},
      isSilenced: () => false,
    };
  }
  // Loading zod takes as long as reading a page, so it waits until there is a file to validate.
  const { readConfig } = await import("./config-file.js");
  return readConfig(path ?? defaultFile, { trusted: path !== undefined });
}
