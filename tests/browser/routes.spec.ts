import { findRoutes } from "../../scripts/lib/routes.js";
import { expect, test } from "./support.ts";

for (const route of findRoutes()) {
  test(`/${route} loads from a sub-path, and its links lead to pages of the site`, async ({
    page,
    siteUrl,
  }) => {
    const missing: string[] = [];
    page.on("response", (response) => {
      if (response.status() >= 400) missing.push(response.url());
    });
    await page.goto(`./${route}`, { waitUntil: "networkidle" });
    await expect(page).toHaveTitle(/twintag/);

    const links = await page.evaluate(() => Array.from(document.links, (link) => link.href));
    for (const link of new Set(links.filter((href) => href.startsWith(new URL(siteUrl).origin)))) {
      if (!(await page.request.head(link)).ok()) missing.push(link);
    }
    expect(missing).toEqual([]);
  });
}
