#!/usr/bin/env node
// Serves the built page. Imports nothing of the build, so that it runs wherever dist/ is beside scripts/.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./lib/server.js";

// The browser keeps saved work for each port, so the same one is used whenever it is free.
const usualPort = 4173;
const usage = `Serves the twintag page to this machine.

  --port N     the port (default: ${usualPort}, or a free one if that is taken)
  --base PATH  the path to serve under (default: /)`;

async function main() {
  const { port, base, help } = parseArgs({
    options: { port: { type: "string" }, base: { type: "string" }, help: { type: "boolean", short: "h" } },
  }).values;
  if (help) return console.log(usage);
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`"${port}" is not a port. Give a number up to 65535.`);
  }
  const dist = fileURLToPath(new URL("../dist", import.meta.url));
  if (!existsSync(join(dist, "index.html"))) throw new Error("the page is not built. Run `npm run build`.");

  const { url } = await serve(dist, { port: Number(port ?? usualPort), base }).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new Error(`port ${port} is taken. Choose another, or leave out --port.`);
    return serve(dist, { base });
  });
  console.log(`twintag is at ${url} (Ctrl+C stops it)`);
}

main().catch((error) => {
  const isWrongCall = error.code?.startsWith("ERR_PARSE_ARGS");
  console.error(`error: ${error.message}${isWrongCall ? `\n\n${usage}` : ""}`);
  process.exitCode = isWrongCall ? 2 : 1;
});
