import { create } from "./create.js";

const requests = new Map<string, Promise<unknown>>();

/** Runs the script at a URL once. One that could not be fetched is tried again next time. */
export function runScript(src: string): Promise<unknown> {
  const request =
    requests.get(src) ??
    new Promise((onload, reject) => {
      const onerror = (): void => {
        requests.delete(src);
        reject(new Error(`cannot load ${src}`));
      };
      document.head.append(create("script", { src, onload, onerror }));
    });
  requests.set(src, request);
  return request;
}

export function forgetScripts(): void {
  requests.clear();
}
