import { once } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../diagnostics/input-error.js";
import { relativeUrl } from "../emit/html/urls.js";
import { packageFile } from "../source/package-file.js";
import { errorCode } from "../source/system-error.js";
import { caseMarked } from "../text/letter-case.js";
import { readPage, withLiveScript } from "./live-page.js";
import type { LiveSite } from "./live-site.js";
import { eventsPath, liveFolder } from "./protocol.js";
import { contentType, readSiteFile, sitePath } from "./site-files.js";
import type { Tabs } from "./tabs.js";

const loopback = "127.0.0.1";

/**
 * Another site can point a name of its own at the loopback address, but the browser then sends that
 * name. Any port will do, since `ssh -L` may change it.
 */
const ownHost = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

const commonHeaders = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
};

const portFaults = new Map([
  ["EADDRINUSE", "is in use"],
  ["EACCES", "is not open to this user"],
]);

/** Returns the URL of the site. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, loopback), "listening");
  } catch (error) {
    const fault = portFaults.get(errorCode(error));
    if (!fault) throw error;
    throw new InputError(`port ${port} ${fault}; name another with --port, or 0 for any free one`);
  }
  return `http://${loopback}:${(server.address() as AddressInfo).port}/`;
}

export async function respond(
  { method, headers, url = "" }: IncomingMessage,
  response: ServerResponse,
  { site, tabs }: { site: LiveSite; tabs: Tabs },
): Promise<void> {
  for (const [name, value] of Object.entries(commonHeaders)) response.setHeader(name, value);
  if (!ownHost.test(headers.host ?? ""))
    return refuse(response, 403, "Ask for this site as localhost.");
  if (method !== "GET" && method !== "HEAD") {
    return refuse(response.setHeader("allow", "GET, HEAD"), 405, "This site can only be read.");
  }
  const [urlPath = ""] = url.split("?", 1);
  const query = url.slice(urlPath.length);
  const path = sitePath(urlPath);
  if (path === undefined) return refuse(response, 404, "No such file.");
  if (path === eventsPath) {
    const parameters = new URLSearchParams(query);
    const page = sitePath(parameters.get("page") ?? "");
    if (page === undefined) return refuse(response, 404, "No such page.");
    response.writeHead(200, { "content-type": "text/event-stream" });
    if (method === "HEAD") return void response.end();
    return tabs.add(page, parameters.get("version"), response);
  }
  if (path.endsWith(".html")) {
    const page = await readPage(site, path);
    const moved = page.exists ? undefined : await movedTo(site, path);
    if (moved) return void response.writeHead(302, { location: moved + query }).end();
    return send(response, page.exists ? 200 : 404, contentType(path), withLiveScript(page));
  }
  const isOurs = path.startsWith(`${liveFolder}/`);
  const file = isOurs ? readSiteFile(packageFile("dist"), path) : await site.read(path);
  if (file) return send(response, 200, contentType(path), file);
  if (!(await site.read(`${path}/index.html`))) return refuse(response, 404, "No such file.");
  response.writeHead(302, { location: `${urlPath}/${query}` }).end();
}

/** The URL of a page that has a suffix, since its name differs from another's only in case. */
async function movedTo(site: LiveSite, path: string): Promise<string | undefined> {
  const [, folder, name] = /^([^/]+\/(?:_api\/)?)(.*)\.html$/.exec(path) ?? [];
  const marked = `${folder}${caseMarked(name ?? "")}.html`;
  return name && (await site.read(marked)) ? relativeUrl(path, marked) : undefined;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  send(response, status, contentType("reason.txt"), Buffer.from(`${reason}\n`));
}

function send(response: ServerResponse, status: number, type: string, body: Buffer): void {
  response.writeHead(status, { "content-type": type, "content-length": body.length }).end(body);
}
