// The manual as pages of the site: docs/PATH.md is `/manual/PATH/`, and the README's table of them is `/manual/`.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked, Renderer } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { filesUnder, root } from "./project.js";

const contentsFile = "README.md";
const contentsRoute = "manual/";

/** The Markdown file of each page, by the page's path from the top of the site. */
export function manualFiles() {
  const files = filesUnder("docs").filter((file) => file.endsWith(".md"));
  const routeOf = (/** @type {string} */ file) => file.replace(/^docs\/(.*)\.md$/, `${contentsRoute}$1/`);
  return new Map([
    [contentsRoute, contentsFile],
    ...files.map((file) => /** @type {const} */ ([routeOf(file), file])),
  ]);
}

/** @param {string} file */
function markdownOf(file) {
  const text = readFileSync(join(root, file), "utf8");
  if (file !== contentsFile) return text;
  const section = /^## The manual$.*?(?=^## |(?!.))/ms.exec(text)?.[0];
  if (!section) throw new Error(`${contentsFile} has no section "The manual".`);
  return section.slice(1);
}

/**
 * Renders a file with GitHub's anchors, so that one link serves in the repository and in the site.
 * @param {string} file
 */
function render(file) {
  const routes = new Map(Array.from(manualFiles(), ([route, source]) => [source, route]));
  const locate = (/** @type {string} */ path) => posix.join(posix.dirname(file), path);
  const plain = Renderer.prototype;
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link(token) {
        if (/^(https?:|#)/.test(token.href)) return false;
        const [path = "", anchor] = token.href.split("#");
        const route = routes.get(locate(path));
        // The repository's other files are not in the site.
        if (!route) return this.parser.parseInline(token.tokens);
        return `<a href="{root}${route}${anchor ? `#${anchor}` : ""}">${this.parser.parseInline(token.tokens)}</a>`;
      },
      image(token) {
        return plain.image.call(this, { ...token, href: `/${locate(token.href)}` });
      },
      // What scrolls must be within the keyboard's reach.
      code(token) {
        return plain.code.call(this, token).replace("<pre>", '<pre class="scrolls" tabindex="0">');
      },
      table(token) {
        const table = plain.table.call(this, token).replace("<table>", '<table class="table">');
        return `<div class="scrolls" tabindex="0">${table.replaceAll("<th></th>", "<td></td>")}</div>`;
      },
    },
  });
  // A backslash would start an equation in www/site/math.ts.
  return marked.parse(markdownOf(file), { async: false }).replaceAll("\\", "&#92;");
}

/**
 * A page's HTML, before the site's parts are put in. Beside it stand the pages that the contents name.
 * @param {string} file
 */
export function manualPage(file) {
  const article = render(file);
  const title = /<h1.*?>(.*?)<\/h1>/.exec(article)?.[1]?.replace(/<.*?>/g, "") ?? file;
  const links = render(contentsFile).match(/<a href="\{root\}.*?<\/a>/g) ?? [];
  const parts = { title, article, pages: links.map((link) => `<li>${link}</li>`).join("\n") };
  return readFileSync(join(root, "www/manual/page.html"), "utf8").replace(
    /\{(title|article|pages)\}/g,
    (_, /** @type {keyof typeof parts} */ name) => parts[name],
  );
}
