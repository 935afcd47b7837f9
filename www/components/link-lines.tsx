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

/** Below this probability, the aligner counts as unsure. */
const sureEnough = 0.7;

const isUnsure = ({ byUser, confidence = 1 }: Look) => !byUser && confidence < sureEnough;
const markOf = (link: Look) => (link.used === false ? "×" : isUnsure(link) ? "?" : "");

function lineLook({ byUser, crossing, used = true }: Look) {
  return {
    class: `link-line${byUser ? " own" : ""}${crossing ? " crossing" : ""}${used ? "" : " unused"}`,
    "stroke-width": byUser ? 3.5 : 1.75,
  };
}

function Mark({ link, at }: { link: Look; at: Spot }) {
  const mark = markOf(link);
  if (!mark) return null;
  return (
    <g class="link-mark" transform={`translate(${at.x} ${at.y})`}>
      <circle r="6.5" />
      <text dy="0.35em">{mark}</text>
    </g>
  );
}

/** The point of `curveBetween` at t = 0.75. At the middle, the marks of two crossing links would meet. */
function markSpot(from: Spot, to: Spot, upright: boolean): Spot {
  const [x, y] = upright ? [0.703, 0.844] : [0.844, 0.703];
  return { x: from.x + x * (to.x - from.x), y: from.y + y * (to.y - from.y) };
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
      <Mark link={link} at={markSpot(from, to, upright)} />
    </g>
  );
}

/** A word's links where lines would be a tangle: the words that it is linked to, as an interlinear gloss. */
export function Gloss({ links, source }: { links: LinkView[]; source: WordView[] }) {
  return (
    <span class="word-gloss">
      {links.map((link) => (
        <bdi key={link.source} class={link.byUser ? "own" : undefined}>
          {source[link.source]?.word}
          {markOf(link) && <sup>{markOf(link)}</sup>}
        </bdi>
      ))}
    </span>
  );
}

const looks: [label: string, look: Look, applies: (link: LinkView) => boolean][] = [
  ["crosses another", { crossing: true }, (link) => link.crossing],
  ["ignored by the model", { used: false }, (link) => !link.used],
  ["aligner unsure", { confidence: 0 }, (link) => link.used && isUnsure(link)],
  ["yours", { byUser: true }, (link) => link.byUser],
];

/** Items for a `chart-key` that explain the looks of these links. */
export function LinkKey({ links }: { links: LinkView[] }) {
  return looks
    .filter(([, , applies]) => links.some(applies))
    .map(([label, look]) => (
      <li key={label}>
        <svg class="link" width="28" height="14" aria-hidden="true">
          <path {...lineLook(look)} d="M2 7h24" />
          <Mark link={look} at={{ x: 14, y: 7 }} />
        </svg>
        {label}
      </li>
    ));
}

/** The same for glosses. */
export function GlossKey({ links }: { links: LinkView[] }) {
  return (
    <>
      {links.length > 0 && <li>above a word: what it is linked to</li>}
      {looks.map(
        ([label, look, applies]) =>
          markOf(look) && links.some(applies) && <li key={label}>{`${markOf(look)} ${label}`}</li>,
      )}
    </>
  );
}
