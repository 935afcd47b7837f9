// A Vite plugin: index.html is `/`, and www/routes/PATH/index.html is `/PATH/`. The manual's pages join them.
import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { manualFiles, manualPage } from "./manual.js";
import { filesUnder, root } from "./project.js";

const routesFolder = "www/routes";

/** The path of every page but the manual's, from the top of the site: "", "playground/" and so on. */
export function findRoutes() {
  const pages = filesUnder(routesFolder).filter((file) => file.endsWith("/index.html"));
  return ["", ...pages.map((file) => file.slice(routesFolder.length + 1, -"index.html".length))];
}

const allRoutes = () => [...findRoutes(), ...manualFiles().keys()];

/**
 * A page's HTML, with references to files beside it made to work from where the page is served.
 * @param {string} route
 */
function readPage(route) {
  const markdown = manualFiles().get(route);
  if (markdown) return manualPage(markdown);
  const folder = posix.join(routesFolder, route);
  const html = readFileSync(join(root, folder, "index.html"), "utf8");
  return html.replace(
    /(<(?:script|link|img|source)\b[^>]*?\s(?:src|href)=")(\.[^"]*)/g,
    (whole, start, path) => {
      const file = posix.join(folder, path);
      return statSync(join(root, file), { throwIfNoEntry: false })?.isFile() ? `${start}/${file}` : whole;
    },
  );
}

/** @returns {import("vite").Plugin} */
export function routes() {
  // Vite writes a page where its source lies, so each is given to it under the path it should have.
  const idOf = (/** @type {string} */ route) => join(root, route, "index.html").replaceAll("\\", "/");
  const routeById = new Map(
    allRoutes()
      .filter(Boolean)
      .map((route) => [idOf(route), route]),
  );
  return {
    name: "routes",
    enforce: "pre",
    config: () => ({
      appType: "mpa",
      build: { rolldownOptions: { input: allRoutes().map(idOf) } },
      optimizeDeps: { entries: ["index.html", `${routesFolder}/**/index.html`, "www/**/*worker*.ts"] },
    }),
    resolveId: (id) => (routeById.has(id) ? id : undefined),
    load(id) {
      const route = routeById.get(id);
      return route && readPage(route);
    },
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const { pathname, search } = new URL(request.url ?? "/", "http://localhost");
        const route = pathname.slice(1).replace(/index\.html$/, "");
        const known = allRoutes().filter(Boolean);
        if (known.includes(`${route}/`)) {
          response.writeHead(302, { Location: `/${route}/${search}` }).end();
        } else if (known.includes(route)) {
          server
            .transformIndexHtml(`/${route}index.html`, readPage(route))
            .then((html) => response.writeHead(200, { "Content-Type": "text/html" }).end(html), next);
        } else {
          next();
        }
      });
    },
  };
}
