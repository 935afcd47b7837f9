// What every browser test shares: a served site, checks that hold everywhere, and the native command.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { root } from "../../scripts/lib/project.js";
import { serve } from "../../scripts/lib/server.js";

export { expect };

/** Serves dist/ under a sub-path, so go to relative paths: `./`, `playground/`. */
export const test = base.extend<object, { siteUrl: string }>({
  siteUrl: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const dist = join(root, "dist");
      if (!existsSync(dist)) throw new Error("The page is not built. Run `npm run build`.");
      const site = await serve(dist, { base: "twintag" });
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ siteUrl }, use) => use(siteUrl),
  // A test that needs another host answers for it with `page.route`, which is asked first.
  context: async ({ context }, use) => {
    const problems: string[] = [];
    context.on("weberror", (error) => problems.push(`uncaught: ${error.error().stack}`));
    await context.route(
      (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
      (route) => {
        problems.push(`request to another host: ${route.request().url()}`);
        return route.abort();
      },
    );
    await use(context);
    expect(problems).toEqual([]);
  },
});

/** Fails if axe finds anything wrong with the page as it is now. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
  );
  expect(found).toEqual([]);
}

/** The native command, as `cargo test` or `cargo build` leaves it. */
export const twintagPath =
  process.env.TWINTAG_BIN ||
  resolve(
    root,
    process.env.CARGO_TARGET_DIR || "target",
    "debug",
    process.platform === "win32" ? "twintag.exe" : "twintag",
  );

/** Runs the native command and returns its standard output. Throws if it fails. */
export function twintag(args: string[]): string {
  if (!existsSync(twintagPath)) throw new Error("The command is not built. Run `cargo build`.");
  return execFileSync(twintagPath, args, { cwd: root, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
}
