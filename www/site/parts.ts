import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

/** Puts www/site/NAME.html where a page says `<!-- site:NAME -->`. `{root}` leads to the top of the site. */
export function siteParts(): Plugin {
  const read = (name: string) => readFileSync(new URL(`./${name}.html`, import.meta.url), "utf8");
  return {
    name: "site-parts",
    transformIndexHtml: {
      order: "pre",
      handler(html, { path }) {
        const route = path.slice(1).replace(/index\.html$/, "");
        const root = route.replace(/[^/]+/g, "..") || "./";
        return html
          .replace(/<!-- site:(\w+) -->/g, (_, name) => read(name))
          .replaceAll(`href="{root}${route}"`, '$& aria-current="page"')
          .replaceAll("{root}", root);
      },
    },
  };
}
