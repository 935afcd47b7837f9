// The exports, routes and embed attributes of release 1.0. Figures and their states are in fixtures.spec.ts,
// and the crate, the flags and the package's types in tests/released.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/project.js";
import { serve } from "../../scripts/lib/server.js";
import { fragmentOf, small } from "./links.ts";
import { expect, test } from "./support.ts";

test("the package has its entry points and functions", async () => {
  const { exports, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entries = [exports["."], exports["./figure"], exports["./package.json"], bin["twintag-playground"]];
  expect(entries.filter((entry) => !entry || !existsSync(join(root, entry)))).toEqual([]);
  const api = await import("twintag");
  for (const name of ["align", "loadModel", "loadProject", "readFiles", "saveProject", "train"]) {
    expect(api[name], name).toBeInstanceOf(Function);
  }
});

test("every route is a page, and the embedding script is where it was", async ({ request }) => {
  const explainers = ["bilingual-hmm", "constraints", "mrf"].map((name) => `explainers/${name}/`);
  for (const route of ["./", "playground/", "embed/", ...explainers]) {
    expect(await (await request.get(route)).text(), route).toMatch(/<title>[^<]*twintag/);
  }
  expect(await (await request.get("embed.js")).text()).toContain("twintag-figure");
});

test("every attribute of <twintag-figure> has its effect", async ({ page, siteUrl }, info) => {
  const link = `https://example.org/playground/#${fragmentOf({ experiment: small("crf") })}`;
  mkdirSync(info.outputPath("site"), { recursive: true });
  writeFileSync(
    info.outputPath("site/index.html"),
    `<!doctype html><title>Blog</title><script src="${siteUrl}embed.js"></script>
    <twintag-figure figure="constraints/lattice" controls="all" theme="dark" label="Mine"></twintag-figure>`,
  );
  const site = await serve(info.outputPath("site"));
  await page.goto(site.url);
  const element = page.locator("twintag-figure");
  const set = (name: string, value: string) =>
    element.evaluate((figure, [name, value]) => figure.setAttribute(name, value), [name, value]);
  const frame = page.getByTitle("Mine").contentFrame();
  const [share, onward] = [frame.getByText("Share or embed"), frame.getByText("Open in the playground")];
  await expect(share).toBeVisible();
  await expect(frame.locator("html")).toHaveCSS("color-scheme", "dark");

  await set("theme", "light");
  await expect(frame.locator("html")).toHaveCSS("color-scheme", "light");
  await set("controls", "play");
  await expect(frame.locator("html")).toHaveAttribute("data-controls", "play");
  await expect(onward).toBeVisible();
  await expect(share).toBeHidden();
  await set("controls", "none");
  await expect(frame.locator("html")).toHaveAttribute("data-controls", "none");
  await expect(onward).toBeAttached();
  await expect(onward).toBeHidden();

  await set("link", link);
  await expect(frame.getByRole("region", { name: "Sentence", exact: true })).toBeVisible();
  await set("site", `${site.url}elsewhere`);
  await expect(page.getByTitle("Mine")).toHaveAttribute("src", /\/elsewhere\/embed\//);
  site.close();
});
