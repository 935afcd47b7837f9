// For a page that embeds twintag: fits its frames to their content, and defines `<twintag-figure>`.

const script = document.currentScript;
/** Loaded as a classic script, it lies at the top of the site. */
const ownSite = script instanceof HTMLScriptElement ? new URL("./", script.src).href : "./";

function fit(frames: Iterable<HTMLIFrameElement>, { source, data }: MessageEvent) {
  if (!Number.isFinite(data?.twintagHeight)) return;
  for (const frame of frames)
    if (frame.contentWindow === source) frame.style.height = `${data.twintagHeight}px`;
}

/** A frame may have loaded before this script did. */
const askHeight = (frame: HTMLIFrameElement) => frame.contentWindow?.postMessage("twintag-height?", "*");

/**
 * A figure or a playground view. Attributes: `figure` (an id such as `mrf/cycle`) or `link` (a shared link,
 * or its part after `#`); `controls` (none, play or all); `theme` (light or dark); `site` (where twintag's
 * files are); `label` (for screen readers).
 */
class TwintagFigure extends HTMLElement {
  static observedAttributes = ["figure", "link", "controls", "theme", "site", "label"];
  readonly #frame = document.createElement("iframe");
  readonly #listen = (event: MessageEvent) => fit([this.#frame], event);

  constructor() {
    super();
    Object.assign(this.#frame.style, { display: "block", width: "100%", height: "560px", border: "0" });
    this.#frame.loading = "lazy";
    this.attachShadow({ mode: "open" }).append(this.#frame);
  }

  connectedCallback() {
    addEventListener("message", this.#listen);
    this.attributeChangedCallback();
  }

  disconnectedCallback() {
    removeEventListener("message", this.#listen);
  }

  attributeChangedCallback() {
    if (!this.isConnected) return;
    const site = new URL((this.getAttribute("site") ?? ownSite).replace(/\/*$/, "/"), document.baseURI);
    const address = new URL("embed/", site);
    for (const name of ["figure", "controls", "theme"]) {
      const value = this.getAttribute(name);
      if (value) address.searchParams.set(name, value);
    }
    address.hash = this.getAttribute("link")?.split("#").at(-1) ?? "";
    this.#frame.title = this.getAttribute("label") ?? "An interactive figure from twintag";
    if (this.#frame.src !== address.href) this.#frame.src = address.href;
  }
}

if (!customElements.get("twintag-figure")) {
  customElements.define("twintag-figure", TwintagFigure);
  addEventListener("message", (event) => fit(document.querySelectorAll("iframe"), event));
  document.querySelectorAll<HTMLIFrameElement>('iframe[src*="embed/"]').forEach(askHeight);
}

export {};
