import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import { dirname } from "node:path";
import { expect, test } from "@playwright/test";
import { serve } from "../../scripts/lib/server.js";

let site: Awaited<ReturnType<typeof serve>>;

/** Sends the path as written, which `fetch` would tidy first. */
function ask(path: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    get(site.url, { path }, (response) => resolve(response.resume())).on("error", reject);
  });
}

test.beforeEach(async () => {
  const at = (name: string) => test.info().outputPath(name);
  for (const name of [
    "site/index.html",
    "site/a b/index.html",
    "site/engine.wasm",
    "site-private/notes.txt",
  ]) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), name);
  }
  symlinkSync(at("site-private"), at("site/link"), "junction");
  site = await serve(at("site"), { base: "sub" });
});

test.afterEach(() => site.close());

test("the server gives files with their types, and a folder's index", async () => {
  expect(await (await fetch(site.url)).text()).toBe("site/index.html");
  expect((await fetch(`${site.url}engine.wasm`)).headers.get("content-type")).toBe("application/wasm");
  expect((await fetch(site.url, { method: "POST" })).status).toBe(405);
});

test("the server adds a folder's missing slash and keeps the query", async () => {
  const response = await fetch(`${site.url}a b?seed=1`);
  expect(response.url).toBe(`${site.url}a%20b/?seed=1`);
  expect(await response.text()).toBe("site/a b/index.html");
  expect((await fetch(site.url.slice(0, -1))).url).toBe(site.url);
});

test("the server gives nothing outside its folder or its base, and survives bad paths", async () => {
  const paths = [
    "/sub/../site-private/notes.txt",
    "/sub/..%2fsite-private/notes.txt",
    "/sub/%2e%2e%5csite-private%5cnotes.txt",
    "/sub/link/notes.txt",
    "/index.html",
    "/subindex.html",
    "/sub/%",
    "/sub/index.html%00",
  ];
  for (const path of paths) expect((await ask(path)).statusCode, path).toBe(404);
  expect((await ask("/sub/")).statusCode).toBe(200);
});
