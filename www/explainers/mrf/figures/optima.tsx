import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Slider } from "../../../components/controls.tsx";
import { plural } from "../../../components/format.ts";
import { Problem } from "../../../components/problem.tsx";
import { Tag } from "../../../components/tag.tsx";
import { Engine } from "../../../engine/engine.ts";
import type { Landscape, OptimaReport } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureWork } from "../../../figures/figure.ts";
import { NewSeed, seedOf } from "../choices.tsx";
import { Histogram } from "../histogram.tsx";
import "../optima.css";

const week = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const shortestWeek = 4;
const runs = 100;
const initial = { days: week.length, seed: 1, start: 1 };

const daysOf = (state: typeof initial) => clamp(state.days, shortestWeek, week.length);

interface OutcomeProps {
  title: string;
  landscape: Landscape;
  start: number;
}

function Outcome({ title, landscape, start }: OutcomeProps) {
  const { bound, optima, histogram } = landscape;
  const best = histogram.find(({ from }) => from < bound)?.runs ?? 0;
  const solved = optima.filter(({ tags }) => new Set(tags).size === tags.length).length;
  const optimum = optima[start - 1];
  return (
    <ChartFrame
      title={title}
      howToRead={`Start ${start} ends at the ▲, and gives the days these ${plural(optimum?.tagsUsed ?? 0, "tag")}.`}
      table={() => [
        ["Start", "Loss", "Best possible loss", "Tags in use"],
        ...optima.map(({ loss, tagsUsed }, index) => [index + 1, loss, bound, tagsUsed]),
      ]}
    >
      <div class="optima-counts">
        <p>
          <b class="number">
            {best} of {optima.length}
          </b>{" "}
          starts reach this objective’s summit
        </p>
        <p>
          <b class="number">
            {solved} of {optima.length}
          </b>{" "}
          find the answer: a tag for each day
        </p>
      </div>
      <Histogram landscape={landscape} runs={runs} marked={optimum?.loss} />
      <ol class="optima-week">
        {optimum?.tags.map((tag, day) => (
          <li key={day}>
            {week[day]} <Tag name={`C${tag + 1}`} />
          </li>
        ))}
      </ol>
    </ChartFrame>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const [days, start] = [daysOf(state), clamp(state.start, 1, runs)];
  const settings = { seed: seedOf(state.seed), words: days, tags: days, runs };
  const { result, refusal } = useFigureWork<OptimaReport>((report, signal) => {
    const engine = new Engine();
    signal.addEventListener("abort", () => engine.close());
    return engine.findOptima(settings, report).finally(() => engine.close());
  }, settings);

  return (
    <>
      <div class="optima-controls no-print">
        <Slider label="Look at start" value={start} min={1} max={runs} onChange={(start) => set({ start })} />
        <Slider
          label="Days in a week"
          value={days}
          min={shortestWeek}
          max={week.length}
          onChange={(days) => set({ days })}
        />
        <NewSeed label="New starts" onChange={(seed) => set({ seed })} />
      </div>
      {refusal && <Problem refusal={refusal} />}
      <div class="optima">
        {result && (
          <>
            <Outcome title="Likelihood" landscape={result.likelihood} start={start} />
            <Outcome title="Contrastive estimation" landscape={result.contrastive} start={start} />
          </>
        )}
      </div>
      <p class="hint">
        A start that ends further left has done better. The label on a bar is the number of tags that its runs
        use. The two losses measure different things, so compare the shapes and not the scales.
      </p>
    </>
  );
}

export default defineFigure({
  title: "Local optima of likelihood and of contrastive estimation",
  task: "Look through a few starts. Which days share a tag, and under which objective does that cost anything?",
  initial,
  View,
  playground(state) {
    const days = week.slice(0, daysOf(state));
    const sentences = [...days.keys(), 0].map((first) =>
      [...days.slice(first), ...days.slice(0, first)].join("\t"),
    );
    return {
      experiment: {
        corpus: { data: { target: { name: "Weeks", text: { sentences } } } },
        settings: { model: "mrf", classes: days.length, seed: seedOf(state.seed) },
      },
    };
  },
});
