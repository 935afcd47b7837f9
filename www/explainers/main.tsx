// Starts each `<figure data-figure="EXPLAINER/NAME">` of an explainer when it first comes into view.
import { render } from "preact";
import { Problem } from "../components/problem.tsx";
import { toRefusal } from "../engine/refusal.ts";
import { mountFigure } from "../figures/mount.tsx";
import { decodeLink, isLink } from "../share/link.ts";

const figures = [...document.querySelectorAll<HTMLElement>("figure[data-figure]")];

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) if (isIntersecting) start(target as HTMLElement);
});

function start(figure: HTMLElement, state?: unknown) {
  observer.unobserve(figure);
  return mountFigure(figure.querySelector(".figure-body") ?? figure, figure.dataset.figure ?? "", state);
}

async function followLink() {
  if (!isLink(location.hash)) return;
  try {
    const shared = await decodeLink(location.hash);
    const figure = figures.find(({ dataset }) => "figure" in shared && dataset.figure === shared.figure);
    if (!figure || !("figure" in shared)) {
      throw { problem: "This link names no figure of this page.", cure: "Open the address as it was sent." };
    }
    await start(figure, shared.state);
    figure.scrollIntoView({ behavior: "instant" });
  } catch (error) {
    const place = document.createElement("div");
    document.querySelector("main")?.prepend(place);
    render(<Problem refusal={toRefusal(error)} />, place);
  }
}

for (const figure of figures) {
  const body = document.createElement("div");
  body.className = "figure-body card";
  figure.prepend(body);
}
addEventListener("hashchange", followLink);
await followLink();
for (const figure of figures) if (!figure.querySelector(".live-figure")) observer.observe(figure);
