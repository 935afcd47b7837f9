import { ChartFrame } from "../../../components/chart-frame.tsx";
import { formatNumber, formatShare } from "../../../components/format.ts";
import { Tag } from "../../../components/tag.tsx";
import { useWidth } from "../../../components/use-width.ts";
import type { Proposal } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Scrubber, useFilm } from "../../../figures/film.tsx";
import { advanceTo, useReading } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { firstUpdate } from "../experiments.ts";
import "../figures.css";

const last = 19;
const initial = { proposal: last };
const shownTags = ["NOUN", "VERB", "ADJ"];
const [height, margin] = [210, 22];

/** Each proposal's score, against a line for the table that it had to beat. */
function Round({ proposals, shown }: { proposals: Proposal[]; shown: number }) {
  const [box, width] = useWidth();
  const scores = [0, ...proposals.map(({ score }) => score)];
  const [low, high] = [Math.min(...scores), Math.max(...scores)];
  const gap = width / (proposals.length + 1);
  const x = (index: number) => (index + 1) * gap;
  const y = (score: number) => margin + 8 + ((high - score) / (high - low || 1)) * (height - 2 * margin - 12);
  const seen = proposals.slice(0, shown + 1);
  const stairs = seen.map(({ accepted, score }, index) => `H${x(index)}${accepted ? `V${y(score)}` : ""}`);
  const now = seen.at(-1);
  return (
    <div class="hmm-round" ref={box}>
      <svg width={width} height={height} role="img" aria-label="The score of each proposal so far">
        <text y="12">↑ Higher score</text>
        <text x={width} y={height - 3} text-anchor="end">
          Proposals, in turn →
        </text>
        <path class="present" d={`M0 ${y(0)}${stairs.join("")}h${gap / 2}`} />
        {now && <path class="weighed" d={`M${x(shown)} ${y(now.presentScore)}V${y(now.score)}`} />}
        {seen.map(({ accepted, score }, index) => (
          <circle
            key={index}
            class={accepted ? "kept" : "refused"}
            cx={x(index)}
            cy={y(score)}
            r={index === shown ? 8 : 4.5}
          />
        ))}
      </svg>
    </div>
  );
}

function Chance({ ratio }: { ratio: number }) {
  if (ratio >= 1) return <>It scores higher than the table in use, so it is sure to be kept.</>;
  const zeros = Math.round(-Math.log10(ratio));
  return (
    <>
      It scores lower, so its chance of being kept is{" "}
      {ratio >= 0.01 ? (
        formatShare(ratio)
      ) : (
        <>
          about 1 in 10<sup>{zeros}</sup>
        </>
      )}
      .
    </>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const { reading, refusal } = useReading(firstUpdate.experiment, 0, async (session) => {
    await advanceTo(session, firstUpdate.step);
    const { matrix } = await session.call("coupling", 1, false);
    return { matrix, proposals: await session.call("proposals") };
  });
  const film = useFilm(last, {
    milliseconds: (frame) => (frame < 4 ? 1300 : 350),
    ready: Boolean(reading),
    autoplay: state.proposal === last,
  });
  const shown = film.playhead ?? clamp(state.proposal, 0, last);
  const proposal = reading?.proposals[shown];
  if (!reading || !proposal) return <Waiting refusal={refusal} />;
  const { rows, columns } = reading.matrix;
  const cell = (table: number[], tag: string) =>
    `${(100 * (table[rows.indexOf(tag) * columns.length + columns.indexOf(tag)] ?? 0)).toFixed(1)}%`;
  const line = (name: string, table: number[], score: number) => (
    <tr>
      <th scope="row">{name}</th>
      {shownTags.map((tag) => (
        <td key={tag}>{cell(table, tag)}</td>
      ))}
      <td>
        <b>{formatNumber(Math.round(score) || 0)}</b>
      </td>
    </tr>
  );
  const kept = reading.proposals.slice(0, shown + 1).filter(({ accepted }) => accepted).length;

  return (
    <>
      <Scrubber
        film={film}
        label="Proposal"
        frame={shown}
        last={last}
        format={(frame) => `${frame + 1} of ${last + 1}`}
        onChange={(proposal) => set({ proposal })}
      />
      <div class="hmm-columns">
        <div class="stack hmm-weighing">
          <table class="table">
            <caption class="hint">How often both ends of a link have the same tag</caption>
            <thead>
              <tr>
                <th scope="col">Table</th>
                {shownTags.map((tag) => (
                  <th key={tag} scope="col">
                    <Tag name={tag} />
                  </th>
                ))}
                <th scope="col">Score</th>
              </tr>
            </thead>
            <tbody>
              {line("In use", proposal.present, proposal.presentScore)}
              {line("Proposed", proposal.proposed, proposal.score)}
            </tbody>
          </table>
          <p>
            <b class={proposal.accepted ? "kept" : "refused"}>{proposal.accepted ? "Kept" : "Refused"}</b>
            <Chance ratio={proposal.ratio} />
          </p>
        </div>
        <ChartFrame
          title={`${kept} of ${shown + 1} kept`}
          howToRead="The line is the table in use. A filled dot was kept and took its place; a hollow one was refused."
          table={() => [
            ["Proposal", "Score", "Score of the table in use", "Kept"],
            ...reading.proposals.map((one, index) => [
              index + 1,
              one.score,
              one.presentScore,
              one.accepted ? "yes" : "no",
            ]),
          ]}
        >
          <Round proposals={reading.proposals} shown={shown} />
        </ChartFrame>
      </div>
    </>
  );
}

export default defineFigure({
  title: "One proposal, weighed",
  task: "Step through the proposals. Is any kept that does not beat all those before it?",
  initial,
  View,
  playground: () => ({ experiment: firstUpdate.experiment }),
});
