import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/project.js";
import { findRoutes } from "../../scripts/lib/routes.js";
import { serve } from "../../scripts/lib/server.js";
import { trained } from "./playground.ts";
import { expect, test } from "./support.ts";

test.use({ serviceWorkers: "allow", reducedMotion: "reduce" });

test("after one visit every route works offline, and new releases replace the cached one", async ({
  page,
}, info) => {
  const folder = info.outputPath("site");
  cpSync(join(root, "dist"), folder, { recursive: true });
  const rewrite = (file: string, old: RegExp, text: string) =>
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(old, text));
  const releases = () =>
    page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));

  const site = await serve(folder, { base: "twintag" });
  await page.goto(site.url);
  await expect.poll(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
  for (const name of ["second", "third"]) {
    rewrite("service-worker.js", new RegExp(`${(await releases()).at(-1)}`, "g"), name);
    rewrite("index.html", /<title>/, `<title>${name} `);
    await page.evaluate(async () => {
      const changed = new Promise((done) =>
        navigator.serviceWorker.addEventListener("controllerchange", done),
      );
      await (await navigator.serviceWorker.ready).update();
      await changed;
    });
  }
  await expect.poll(releases).toEqual(["second", "third"]);
  site.close();

  await page.reload();
  await expect(page).toHaveTitle(/^third/);
  for (const route of findRoutes()) {
    await page.goto(site.url + route);
    await expect(page).toHaveTitle(/twintag/);
  }
  await page.goto(`${site.url}playground/`);
  await trained(page);
});
