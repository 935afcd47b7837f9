// A static file server for this machine alone. It depends on nothing but Node.
import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";

/** @type {Record<string, string>} */
const contentTypes = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
};

/** @param {string} file */
export const contentTypeOf = (file) => contentTypes[extname(file)] ?? "text/plain; charset=utf-8";

/**
 * What a URL's path names in the folder. Nothing outside it is found, through `..` or through a link.
 * @param {string} folder
 * @param {string} path
 */
async function find(folder, path) {
  try {
    const [top, file] = await Promise.all([
      realpath(folder),
      realpath(join(folder, decodeURIComponent(path))),
    ]);
    return (file + sep).startsWith(top + sep) ? { file, stats: await stat(file) } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} folder
 * @param {string} base
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 */
async function respond(folder, base, request, response) {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return response.writeHead(405, { Allow: "GET, HEAD" }).end();
  }
  const { pathname, search } = new URL(`http://localhost${request.url}`);
  const path = `${pathname}${pathname.endsWith("/") ? "index.html" : ""}`;
  const found = `${path}/`.startsWith(base) ? await find(folder, path.slice(base.length)) : undefined;
  if (!found) return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  if (found.stats.isDirectory()) {
    // Relative, because a path that starts with two slashes would name another host.
    return response.writeHead(302, { Location: `./${pathname.split("/").at(-1)}/${search}` }).end();
  }
  response.writeHead(200, {
    "Content-Type": contentTypeOf(found.file),
    "Content-Length": found.stats.size,
    "Cache-Control": "no-cache",
    "X-Content-Type-Options": "nosniff",
  });
  return request.method === "HEAD" ? response.end() : pipeline(createReadStream(found.file), response);
}

/**
 * Serves a folder on the loopback address.
 * @param {string} folder
 * @param {{ port?: number, base?: string }} options port 0 takes a free one; `base` is the path to serve under
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(folder, { port = 0, base = "/" } = {}) {
  const prefix = `/${base}/`.replace(/\/+/g, "/");
  const server = createServer((request, response) => {
    respond(folder, prefix, request, response).catch(() => response.destroy());
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({
        url: `http://127.0.0.1:${address.port}${prefix}`,
        close: () => server.close().closeAllConnections(),
      });
    });
  });
}
