import { useWidth } from "../../components/use-width.ts";
import type { Arrow, Step } from "./story.ts";
import "./story-graph.css";

interface StoryGraphProps {
  steps: Step[];
  arrows: Arrow[];
  source: string[];
  target: string[];
}

const box = { width: 84, height: 46 };
/** The room on each side of the boxes, for the arrows. */
const reach = 64;

/** The steps in a line, with the source's arrows on one side and the target's on the other. */
export function StoryGraph({ steps, arrows, source, target }: StoryGraphProps) {
  const [frame, width] = useWidth();
  const upright = width < steps.length * (box.width + 6);
  const pitch = upright ? box.height + 10 : Math.min(150, width / steps.length);
  const thickness = upright ? box.width : box.height;
  const height = upright ? steps.length * pitch : thickness + 2 * reach;
  const at = (step: number, across: number) => {
    const along = (step - (steps.length - 1) / 2) * pitch;
    return upright ? `${across} ${along}` : `${along} ${across}`;
  };

  function arc({ language, from, to, onCycle }: Arrow) {
    const side = language === "source" ? -1 : 1;
    const edge = side * (thickness / 2 + 3);
    const top = edge + side * Math.min(1.25 * reach, 18 + 18 * Math.abs(to - from));
    // An arrow that runs back keeps inside those that run on, so that none shares an end.
    const inset = to > from ? 0.16 : 0;
    const [start, end] = [from + inset, to - inset];
    const heading = upright ? side * 90 : 90 + side * 90;
    return (
      <g key={`${language}${from}`} class={onCycle ? "story-arrow on-cycle" : "story-arrow"}>
        <path d={`M${at(start, edge)}C${at(start, top)} ${at(end, top)} ${at(end, edge + side * 5)}`} />
        <polygon points="0,0 -4.5,-8 4.5,-8" transform={`translate(${at(end, edge)}) rotate(${heading})`} />
      </g>
    );
  }

  return (
    <div class="story-graph" ref={frame}>
      <svg width={width} height={height} role="img" aria-label="The steps, joined by arrows">
        <g transform={`translate(${width / 2} ${height / 2})`}>
          {arrows.map(arc)}
          {steps.map((step, index) => (
            <g
              key={index}
              class={arrows.some(({ from, onCycle }) => onCycle && from === index) ? "on-cycle" : undefined}
              transform={`translate(${at(index, 0)})`}
            >
              <rect x={-box.width / 2} y={-box.height / 2} {...box} rx="8" />
              <text y="-4">{source[step.source ?? -1]}</text>
              <text y="15" font-style="italic">
                {target[step.target ?? -1]}
              </text>
            </g>
          ))}
        </g>
      </svg>
    </div>
  );
}
