import { h } from "hastscript";
import { serialize } from "../emit/html/serialize.js";
import { digestOf } from "../engine/digest.js";
import type { LiveSite } from "./live-site.js";
import { liveFolder } from "./protocol.js";
import { sitePath } from "./site-files.js";

/** Stands where a page is missing, and gives way to it when it appears. */
const missingPage = Buffer.from(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>No such page</title>
<link rel="stylesheet" href="/_static/site.css">
<main class="landing"><article>
<h1>No such page</h1>
<p>It will appear here once a document makes it. <a href="/">Go to the first page.</a></p>
</article></main>
`);

export interface LivePage {
  readonly exists: boolean;
  readonly html: Buffer;
  readonly version: string;
  readonly resources: string;
}

export async function readPage(site: LiveSite, path: string): Promise<LivePage> {
  const found = await site.read(path);
  const html = found ?? missingPage;
  const parts = await Promise.all(filesLoadedBy(html, path).map((file) => site.read(file)));
  const resources = digestOf([site.theme, ...parts.map((part) => part && digestOf(part))].join());
  const version = digestOf(resources + digestOf(html));
  return { exists: found !== undefined, html, version, resources };
}

/** The page with the script that updates it. A browser takes what follows `</html>` as the body's. */
export function withLiveScript({ html, version, resources }: LivePage): Buffer {
  const tags = h(null, [
    h("script", { src: `/${liveFolder}/live.js`, dataVersion: version, dataResources: resources }),
    h("link", { rel: "stylesheet", href: `/${liveFolder}/live.css` }),
  ]);
  return Buffer.concat([html, Buffer.from(serialize(tags.children))]);
}

/** A pattern will do, since our own serializer wrote the page and text holds no "<" there. */
function filesLoadedBy(html: Buffer, path: string): string[] {
  const base = `file:///${path.split("/").map(encodeURIComponent).join("/")}`;
  const tags = html.toString().matchAll(/<(?:img|link|script)\b[^<>]*? (?:src|href)="([^"]*)"/g);
  return [...new Set(Array.from(tags, ([, url]) => url ?? ""))].flatMap((url) => {
    const target = URL.canParse(url, base) ? new URL(url, base) : undefined;
    return (target?.protocol === "file:" && sitePath(target.pathname)) || [];
  });
}
