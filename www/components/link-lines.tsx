// The links of a sentence pair, drawn between measured points.
import type { LinkView, WordView } from "../engine/types.ts";
import { formatShare } from "./format.ts";
import { tagStyle } from "./tag.tsx";

export interface Spot {
  x: number;
  y: number;
}

export function curveBetween(from: Spot, to: Spot, upright: boolean): string {
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  const bend = upright ? `${x} ${from.y} ${x} ${to.y}` : `${from.x} ${y} ${to.x} ${y}`;
  return `M${from.x} ${from.y}C${bend} ${to.x} ${to.y}`;
}

export function describeLink({ byUser, confidence, crossing, used }: LinkView): string {
  const origin = byUser ? "your link" : confidence < 1 ? `link, ${formatShare(confidence)} sure` : "link";
  return `${origin}${crossing ? ", crosses another" : ""}${used ? "" : ", ignored by the model"}`;
}

type Look = Partial<Pick<LinkView, "byUser" | "confidence" | "crossing" | "used">>;

function lineLook({ byUser, confidence = 1, crossing, used = true }: Look) {
  return {
    class: `link-line${byUser ? " own" : ""}${crossing ? " crossing" : ""}${used ? "" : " unused"}`,
    "stroke-width": byUser ? 3.5 : 0.5 + 1.5 * confidence,
  };
}

interface LinkLineProps {
  link: LinkView;
  from: Spot;
  to: Spot;
  ends: [WordView | undefined, WordView | undefined];
  upright: boolean;
  /** Another word's links are being looked at. */
  dimmed: boolean;
}

/** A link takes the colour of the tag on which its two words agree. */
export function LinkLine({ link, from, to, ends: [source, target], upright, dimmed }: LinkLineProps) {
  const agreed = link.used && source?.tag === target?.tag ? source?.tag : undefined;
  const radius = link.byUser ? 4.5 : 2.5;
  return (
    <g class={`link tinted${agreed ? " agreed" : ""}${dimmed ? " dimmed" : ""}`} style={tagStyle(agreed)}>
      <title>{`${source?.word} and ${target?.word}: ${describeLink(link)}`}</title>
      <path {...lineLook(link)} d={curveBetween(from, to, upright)} />
      <circle cx={from.x} cy={from.y} r={radius} />
      <circle cx={to.x} cy={to.y} r={radius} />
    </g>
  );
}

const looks: [label: string, look: Look, applies: (link: LinkView) => boolean][] = [
  ["crosses another", { crossing: true }, (link) => link.crossing],
  ["ignored by the model", { used: false }, (link) => !link.used],
  ["aligner unsure", { confidence: 0.2 }, (link) => !link.byUser && link.confidence < 0.7],
  ["yours", { byUser: true }, (link) => link.byUser],
];

/** Items for a `chart-key` that explain the looks of these links. */
export function LinkKey({ links }: { links: LinkView[] }) {
  return looks
    .filter(([, , applies]) => links.some(applies))
    .map(([label, look]) => (
      <li key={label}>
        <svg class="link" width="22" height="8" aria-hidden="true">
          <path {...lineLook(look)} d="M2 4h18" />
        </svg>
        {label}
      </li>
    ));
}
