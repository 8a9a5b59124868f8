import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";
import { example, launch, serve, soon } from "../support/serve.js";

/** `fetch` would tidy the path, and will not set the host. */
async function ask(url: string, path: string, options: { method?: string; host?: string } = {}) {
  const headers = options.host === undefined ? {} : { host: options.host };
  const sent = request(url, { path, method: options.method, headers }).end();
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("each file has its type, and a folder leads to its index", async () => {
  const { url } = await serve([example("3.0")]);
  const types = {
    "/": "text/html; charset=utf-8",
    "/3.0/search.html?q=a/../b": "text/html; charset=utf-8",
    "/_static/site.css": "text/css; charset=utf-8",
    "/_static/site.js": "text/javascript; charset=utf-8",
    "/_static/logo.svg": "image/svg+xml",
    "/3.0/_sources/index.rst.txt": "text/plain; charset=utf-8",
    "/3.0/objects.inv": "application/octet-stream",
  };
  for (const [path, type] of Object.entries(types)) {
    const headers = { "content-type": type, "x-content-type-options": "nosniff" };
    expect(await ask(url, path), path).toMatchObject({ status: 200, headers });
  }
  const moved = { status: 302, headers: { location: "/3.0/?q=1" } };
  expect(await ask(url, "/3.0?q=1")).toMatchObject(moved);
  expect((await ask(url, "/3.0/absent.html")).status).toBe(404);
});

test("only the site is served, only for reading, and only under the machine's own name", async () => {
  const { url, temporary } = await serve([example("3.0")]);
  expect(new URL(url).hostname).toBe("127.0.0.1");

  writeFileSync(join(temporary, "beside.txt"), "private");
  const outside = [
    "/../beside.txt",
    "/%2e%2e/beside.txt",
    "/3.0/..%2f..%2fbeside.txt",
    "/..%5cbeside.txt",
    `/${temporary}/beside.txt`,
    "/_live/../kerndoc.js",
    "/.kerndoc-site",
    "/index.html%00",
    "/%",
  ];
  for (const path of outside) expect((await ask(url, path)).status, path).toBe(404);

  for (const host of ["localhost", "LOCALHOST:9000", "[::1]:80"]) {
    expect((await ask(url, "/", { host })).status, host).toBe(200);
  }
  for (const host of ["docs.test", "localhost.docs.test", "127.0.0.1.docs.test:80"]) {
    expect((await ask(url, "/", { host })).status, host).toBe(403);
    expect((await ask(url, "/_live/events?page=/", { host })).status, host).toBe(403);
  }

  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"]) {
    const refused = { status: 405, headers: { allow: "GET, HEAD" } };
    expect(await ask(url, "/", { method })).toMatchObject(refused);
  }
  const length = String(Buffer.byteLength((await ask(url, "/")).body));
  const head = { status: 200, body: "", headers: { "content-length": length } };
  expect(await ask(url, "/", { method: "HEAD" })).toMatchObject(head);
});

test("a port in use, a missing source and a piped patch are refused, leaving nothing but the cache", async () => {
  const other = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const { port } = other.address() as AddressInfo;
  const env = { TMPDIR: scratch() };
  const refusals: [string[], string][] = [
    [[example("3.0"), "--port", `${port}`], `port ${port} is in use; name another with --port`],
    [["absent", "--port", "0"], "absent: no such file or folder"],
    [[example("3.0"), "--port", "0", "--patch", "-"], "so it must be a file"],
  ];
  for (const [args, message] of refusals) {
    const stderr = expect.stringContaining(message);
    expect(kerndoc(["serve", ...args], { env })).toEqual({ status: 2, stdout: "", stderr });
  }
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test.each(["SIGINT", "SIGTERM"])(
  "%s stops it with a page open, leaving nothing",
  async (signal) => {
    const { url, stop, output, temporary, cache } = await serve([example("3.0"), "--quiet"]);
    await fetch(`${url}_live/events?page=/3.0/`);
    expect(readdirSync(temporary)).toHaveLength(1);
    expect(await stop(signal)).toBe(0);
    expect([output.stderr, readdirSync(temporary), readdirSync(cache)]).toEqual([
      "",
      [],
      ["kerndoc"],
    ]);
  },
);

test("Ctrl-C during the first build leaves nothing either", async () => {
  const { stop, temporary } = launch([example("1.0"), example("2.0"), example("3.0")]);
  await soon(() => readdirSync(temporary)).toHaveLength(1);
  expect(await stop()).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
});
