// Keeps runs, overlays their curves, and tests the difference between two.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented } from "../../../components/controls.tsx";
import { formatAccuracy, formatNumber, plural } from "../../../components/format.ts";
import { Icon, IconButton } from "../../../components/icon.tsx";
import { LineChart, seriesTable } from "../../../components/line-chart.tsx";
import { Problem } from "../../../components/problem.tsx";
import { toyLanguages } from "../../../engine/examples.ts";
import type { Experiment } from "../../../engine/types.ts";
import { crossLingual, modelOf } from "../../models.ts";
import { openExperiment, run, sides } from "../../store.ts";
import { PanelHead } from "../parts/head.tsx";
import { forget, isSupervised, type Kept, keep, kept, mostKept } from "./kept.ts";
import { Verdict } from "./verdict.tsx";

const seedCounts = [1, 3, 5, 10].map((count) => [count, String(count)] as const);
const seeds = signal(5);

/** Runs that differ from the present one in a single way. */
function rivals({ corpus, settings = {}, edits }: Experiment): [label: string, Experiment][] {
  const model = modelOf(settings);
  if (!crossLingual.includes(model) || settings.monolingual || settings.supervised) return [];
  const alone = model === "bilingual-hmm" ? { model: "bayesian-hmm" as const } : { monolingual: true };
  const others: [string, Experiment][] = [
    ["With no translation", { corpus, settings: { ...settings, ...alone }, edits }],
  ];
  if (sides.value[0]?.hasGold && settings.holdout) {
    others.push(["Supervised", { corpus, settings: { ...settings, model: "supervised-hmm" }, edits }]);
  }
  // Edits belong to one translation, and would not fit another.
  if ("toy" in corpus && !edits?.length) {
    const { toy } = corpus;
    for (const [code, name] of Object.entries(toyLanguages)) {
      if (code === toy.target || toy.sources.join() === code) continue;
      others.push([`From ${name}`, { corpus: { toy: { ...toy, sources: [code] } }, settings }]);
    }
  }
  return others;
}

function Adding() {
  const experiment = run.experiment.value;
  const isFull = kept.value.length >= mostKept;
  const keepAlso = (wanted: Experiment) => {
    // A rival alone would have nothing to be compared with.
    if (wanted !== experiment && kept.peek().length === 0) keep(experiment, seeds.peek());
    keep(wanted, seeds.peek());
  };
  const add = (label: string, wanted: Experiment, look = "") => (
    <button
      key={label}
      type="button"
      class={`button ${look}`}
      disabled={isFull}
      onClick={() => keepAlso(wanted)}
    >
      <Icon name="plus" />
      {label}
    </button>
  );
  const setSeeds = (count: number) => {
    seeds.value = count;
  };
  return (
    <PanelHead>
      <div class="row">
        {add("Keep this run", experiment, "primary")}
        {rivals(experiment).map(([label, rival]) => add(label, rival))}
      </div>
      <div class="row hint">
        Seeds <Segmented label="Seeds" options={seedCounts} value={seeds.value} onChange={setSeeds} />
      </div>
    </PanelHead>
  );
}

function KeptRow({ run }: { run: Kept }) {
  const { letter, name, accuracy, snapshots, seeds, refusal } = run;
  return (
    <tr>
      <th scope="row">{letter}</th>
      <td>
        <button
          type="button"
          class="text-button"
          title="Open this run"
          onClick={() => openExperiment(run.experiment)}
        >
          <bdi>{name}</bdi>
        </button>
        {refusal && <Problem refusal={refusal} />}
      </td>
      <td>
        {accuracy &&
          `${formatAccuracy(accuracy.mean)}${accuracy.count > 1 ? ` ± ${accuracy.deviation.toFixed(1)}` : ""} `}
        <span class="hint">
          {snapshots.length < seeds
            ? `${snapshots.length} of ${seeds} seeds…`
            : `over ${plural(seeds, "seed")}`}
        </span>
      </td>
      <td>
        <IconButton icon="close" label={`Forget run ${letter}`} onClick={() => forget(run)} />
      </td>
    </tr>
  );
}

function Curves({ runs }: { runs: Kept[] }) {
  const scored = runs.some(({ accuracy }) => accuracy);
  const series = runs
    .filter(({ accuracy }) => Boolean(accuracy) === scored)
    .map(({ letter, points }) => ({ name: letter, points }));
  const yLabel = scored ? "Tags right, %" : "Objective";
  return (
    <ChartFrame
      title="Kept runs"
      howToRead={`A line is the mean over seeds, and its band one standard deviation each way.${scored ? "" : " Objectives of different models cannot be compared."}`}
      table={() => seriesTable(series, "Step", yLabel)}
    >
      <LineChart
        series={series}
        xLabel="Step"
        yLabel={yLabel}
        xScale="root"
        formatY={scored ? formatAccuracy : formatNumber}
      />
    </ChartFrame>
  );
}

function Pair({ runs, children }: { runs: Kept[]; children: ComponentChildren }) {
  const [wanted, setWanted] = useState<string>();
  const pairs = runs.flatMap((first, index) =>
    runs.slice(index + 1).map((second) => ({ first, second, name: `${first.letter} and ${second.letter}` })),
  );
  const pair = pairs.find(({ name }) => name === wanted) ?? pairs[0];
  if (!pair) {
    return (
      <>
        {kept.value.length === 1 && (
          <p class="hint">Keep a second run to see whether the two really differ.</p>
        )}
        {children}
      </>
    );
  }
  return (
    <div class="stack">
      {pairs.length > 1 && (
        <div class="no-print">
          <Segmented
            label="Compare"
            options={pairs.map(({ name }) => [name, name] as const)}
            value={pair.name}
            onChange={setWanted}
          />
        </div>
      )}
      <Verdict key={pair.name} first={pair.first} second={pair.second} ceiling={runs.find(isSupervised)}>
        {children}
      </Verdict>
    </div>
  );
}

export default function ComparePanel() {
  const runs = kept.value;
  const drawn = runs.filter(({ points }) => points.length > 0);
  const done = runs.filter(({ snapshots, seeds }) => snapshots.length === seeds);
  return (
    <div class="stack">
      <p class="hint">
        Keep this run, change something, and keep that one too. Each is trained again with several seeds,
        since one run may be lucky. Up to {mostKept} stay until you leave the page.
      </p>
      <Adding />
      {runs.length > 0 && (
        <table class="table" aria-label="Kept runs">
          <tbody>
            {runs.map((run) => (
              <KeptRow key={run.letter} run={run} />
            ))}
          </tbody>
        </table>
      )}
      {drawn.length > 0 && (
        <Pair runs={done}>
          <Curves runs={drawn} />
        </Pair>
      )}
    </div>
  );
}
