import { existsSync } from "node:fs";
import type { Plugin } from "vite";

/** Other hosts are reached only for a corpus that the user asks for. Equations have style attributes. */
const policy = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "connect-src 'self' https: http://127.0.0.1:* http://localhost:*",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** A page that has no picture of its own shows the home page's. */
function previewOf(route: string) {
  const name = route.split("/").at(-2) ?? "home";
  return existsSync(new URL(`../public/previews/${name}.jpg`, import.meta.url)) ? name : "home";
}

/**
 * Gives each built page its content security policy, and a preview from its title and description.
 * Most programs show a preview image only from a full address, which TWINTAG_SITE_URL supplies.
 */
export function metadata(): Plugin {
  return {
    name: "metadata",
    apply: "build",
    transformIndexHtml(html, { path }) {
      const route = path.slice(1).replace(/index\.html$/, "");
      const site = process.env.TWINTAG_SITE_URL?.replace(/\/*$/, "/") ?? route.replace(/[^/]+/g, "..");
      const description = /name="description"\s+content="([^"]*)"/.exec(html)?.[1];
      const preview = {
        title: /<title>(.*?)<\/title>/s.exec(html)?.[1],
        description,
        image: `${site}previews/${previewOf(route)}.jpg`,
        type: "website",
      };
      const tags = Object.entries(preview).map(
        ([name, text]) => `<meta property="og:${name}" content="${text}" />`,
      );
      const head = [
        `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
        ...(description ? [...tags, '<meta name="twitter:card" content="summary_large_image" />'] : []),
      ];
      return html.replace(/<meta charset[^>]*>/, (charset) => [charset, ...head].join("\n"));
    },
  };
}
