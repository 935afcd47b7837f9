// The inside of an embedded frame: `embed/?controls=…&theme=…&figure=…#LINK`. It saves nothing.
import { render } from "preact";
import { Problem } from "../components/problem.tsx";
import { toRefusal } from "../engine/refusal.ts";
import { decodeLink, type Shared } from "../share/link.ts";
import "./embed.css";

const options = new URLSearchParams(location.search);
const place = document.getElementById("playground") ?? document.body;
const root = document.documentElement;

function reportHeight() {
  // A dialog lies over the page and needs room of its own.
  const least = document.querySelector("dialog[open]") ? 560 : 0;
  parent.postMessage({ twintagHeight: Math.max(least, Math.ceil(root.getBoundingClientRect().height)) }, "*");
}

async function show(shared: Shared | undefined) {
  if (shared && "figure" in shared) {
    const { mountFigure } = await import("../figures/mount.tsx");
    place.className = "card embedded-figure";
    return mountFigure(place, shared.figure, shared.state);
  }
  const { showPlayground } = await import("./playground.ts");
  await showPlayground(shared, root.dataset.controls === "none");
}

root.dataset.controls = options.get("controls") ?? "play";
if (options.has("theme")) root.dataset.theme = options.get("theme") ?? "";
new ResizeObserver(reportHeight).observe(root);
new MutationObserver(reportHeight).observe(root, { subtree: true, attributeFilter: ["open"] });
addEventListener("message", ({ data }) => data === "twintag-height?" && reportHeight());
addEventListener("hashchange", () => location.reload());

try {
  const figure = options.get("figure");
  await show(location.hash.length > 1 ? await decodeLink(location.hash) : figure ? { figure } : undefined);
} catch (error) {
  render(<Problem refusal={toRefusal(error)} />, place);
}
