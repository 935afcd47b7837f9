// Redraws a part of the page as plain SVG shapes and text, which drawing programs can edit.
const namespace = "http://www.w3.org/2000/svg";
const margin = 16;
const pixelsPerPoint = 2;
/** Browsers refuse larger canvases. */
const longestSide = 16_000;

const fontProperties = ["font-family", "font-size", "font-style", "font-weight", "letter-spacing"];
const shapeProperties = [
  ...["opacity", "fill-opacity", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linecap"],
  ...["stroke-linejoin", "paint-order", "text-anchor", "text-decoration", "dominant-baseline"],
];

const palette = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });

/** Any CSS colour as hex, since few programs read oklch. */
function plainColour(colour: string): string {
  if (!palette || !CSS.supports("color", colour)) return "none";
  palette.clearRect(0, 0, 1, 1);
  palette.fillStyle = colour;
  palette.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = palette.getImageData(0, 0, 1, 1).data;
  if (alpha === 0) return "none";
  if (alpha < 255) return `rgba(${red},${green},${blue},${(alpha / 255).toFixed(2)})`;
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
}

function add(parent: Element, name: string, attributes: Record<string, string | number>): Element {
  const element = document.createElementNS(namespace, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return parent.appendChild(element);
}

const pick = (style: CSSStyleDeclaration, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));

function drawShape(shape: Element, parent: Element): Element {
  const style = getComputedStyle(shape);
  const own = [...shape.attributes].filter(
    ({ name }) => !/^(class|style|role|tabindex|aria-|data-)/.test(name),
  );
  const copy = add(parent, shape.localName, {
    ...Object.fromEntries(own.map(({ name, value }) => [name, value])),
    ...pick(style, shapeProperties),
    ...(shape instanceof SVGTextContentElement ? pick(style, fontProperties) : {}),
    fill: plainColour(style.fill),
    stroke: plainColour(style.stroke),
  });
  for (const child of shape.childNodes) {
    if (child instanceof Element) drawShape(child, copy);
    else copy.append(child.textContent ?? "");
  }
  return copy;
}

/** Word by word, since the browser has chosen where lines break. */
function drawText(text: Text, style: CSSStyleDeclaration, parent: Element) {
  const range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    const isVertical = style.writingMode.startsWith("vertical");
    const turn = isVertical ? " rotate(90)" : "";
    add(parent, "text", {
      ...pick(style, fontProperties),
      transform: `translate(${x + width / 2} ${y + height / 2})${turn}`,
      // A picture cannot load the page's font, and a wider one would run words together.
      textLength: isVertical ? height : width,
      lengthAdjust: "spacingAndGlyphs",
      fill: plainColour(style.color),
      "text-decoration": style.textDecorationLine,
      "text-anchor": "middle",
      "dominant-baseline": "central",
    }).append(style.textTransform === "uppercase" ? word.toUpperCase() : word);
  }
}

/** Draws an element, and adds the boxes that it covers to `covered`. */
function draw(element: Element, parent: Element, covered: DOMRect[]) {
  const style = getComputedStyle(element);
  const unseen = style.display === "none" || style.visibility === "hidden" || style.opacity === "0";
  if (unseen || element.matches(".no-print, .visually-hidden")) return;
  const box = element.getBoundingClientRect();
  const { x, y, width, height } = box;
  if (width > 0) covered.push(box);
  if (element instanceof SVGSVGElement) {
    const copy = drawShape(element, parent);
    for (const [key, value] of Object.entries({ x, y, width, height, overflow: "visible" })) {
      copy.setAttribute(key, String(value));
    }
    return;
  }
  const fill = plainColour(style.backgroundColor);
  const stroke = style.borderLeftWidth === "0px" ? "none" : plainColour(style.borderLeftColor);
  if (fill !== "none" || stroke !== "none") {
    const rx = Math.min(Number.parseFloat(style.borderTopLeftRadius), height / 2);
    add(parent, "rect", { x, y, width, height, rx, fill, stroke, opacity: style.opacity });
  }
  for (const child of element.childNodes) {
    if (child instanceof Element) draw(child, parent, covered);
    else if (child instanceof Text) drawText(child, style, parent);
  }
}

/** An element as it looks now, with the parts that are scrolled out of view and without those marked `no-print`. */
export function toSvg(element: HTMLElement): string {
  const svg = document.createElementNS(namespace, "svg");
  const paper = add(svg, "rect", {
    fill: plainColour(getComputedStyle(document.documentElement).backgroundColor),
  });
  const covered: DOMRect[] = [];
  draw(element, svg, covered);
  const extreme = (side: "left" | "top" | "right" | "bottom", of: (a: number, b: number) => number) =>
    Math.round(covered.map((box) => box[side]).reduce((a, b) => of(a, b)));
  const [x, y] = [extreme("left", Math.min) - margin, extreme("top", Math.min) - margin];
  const size = {
    width: extreme("right", Math.max) + margin - x,
    height: extreme("bottom", Math.max) + margin - y,
  };
  for (const [key, value] of Object.entries({ x, y, ...size })) paper.setAttribute(key, String(value));
  for (const [key, value] of Object.entries(size)) svg.setAttribute(key, String(value));
  svg.setAttribute("viewBox", `${x} ${y} ${size.width} ${size.height}`);
  // XML has no way to write most control characters.
  return new XMLSerializer()
    .serializeToString(svg)
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

export async function toPng(element: HTMLElement): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(toSvg(element))}`;
  await image.decode();
  const scale = Math.min(pixelsPerPoint, longestSide / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
