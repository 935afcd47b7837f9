// Keeps runs, overlays their curves, and tests the difference between two.
import { useEffect, useState } from "preact/hooks";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { formatAccuracy, formatNumber, plural } from "../../../components/format.ts";
import { IconButton } from "../../../components/icon.tsx";
import { LineChart, seriesTable } from "../../../components/line-chart.tsx";
import { Problem } from "../../../components/problem.tsx";
import { engine } from "../../../engine/engine.ts";
import type { Settings } from "../../../engine/types.ts";
import { modelOf } from "../../models.ts";
import { run as liveRun, openExperiment } from "../../store.ts";
import { Adding } from "./adding.tsx";
import { experimentOf, forget, isSupervised, kept, mostKept, train, trainings } from "./kept.ts";
import { describeScoring, type Named, nameRuns } from "./names.ts";
import { Verdict } from "./verdict.tsx";
import "./compare.css";

const isLike = (a: Named, b: Named) => describeScoring(a.scoring) === describeScoring(b.scoring);

function KeptRow({ run, isOdd }: { run: Named; isOdd: boolean }) {
  const { id, name, accuracy, seeds, seedsDone, scoring } = run;
  const [experiment, training] = [experimentOf(run), trainings.value.get(id)];
  const open = () => {
    const { name, kept } = liveRun.experiment.peek();
    if (experiment) openExperiment({ ...experiment, name, kept });
  };
  return (
    <tr>
      <th scope="row">
        {experiment ? (
          <button type="button" class="text-button" title="Open this run" onClick={open}>
            <bdi>{name}</bdi>
          </button>
        ) : (
          <bdi>{name}</bdi>
        )}
        {training?.refusal && <Problem refusal={training.refusal} />}
      </th>
      <td>
        {accuracy &&
          `${formatAccuracy(accuracy.mean)}${accuracy.count > 1 ? ` ± ${accuracy.deviation.toFixed(1)}` : ""} `}
        <span class="hint">
          {seedsDone < seeds ? `${seedsDone} of ${plural(seeds, "seed")} ` : `over ${plural(seeds, "seed")}`}
        </span>
        {seedsDone < seeds && !training && experiment && (
          <button type="button" class="text-button" onClick={() => train(run)}>
            Finish
          </button>
        )}
      </td>
      <td class="hint">{isOdd ? <mark>{describeScoring(scoring)}</mark> : describeScoring(scoring)}</td>
      <td class="no-print">
        <IconButton icon="close" label={`Forget ${name}`} onClick={() => forget(run)} />
      </td>
    </tr>
  );
}

function KeptTable({ runs }: { runs: Named[] }) {
  const first = runs.find(({ scoring }) => scoring);
  const isOdd = (run: Named) => Boolean(first && run.scoring && !isLike(run, first));
  const table = () => [
    ["Run", "Data", "Model", "Seeds", "Mean accuracy", "Deviation", "Scored on", "Settings"],
    ...runs.map(({ name, work, settings, seedsDone, accuracy, scoring }) => [
      ...[name, work, modelOf(settings), seedsDone, accuracy?.mean, accuracy?.deviation],
      ...[describeScoring(scoring), JSON.stringify(settings)],
    ]),
  ];
  const howToRead = runs.some(isOdd)
    ? "A marked run is scored in another way than the first, so the two figures cannot be compared."
    : "The mean over seeds, and its standard deviation.";
  return (
    <ChartFrame title="Kept runs" howToRead={howToRead} table={table}>
      <table class="table kept-runs" aria-label="Kept runs">
        <thead>
          <tr>
            <th scope="col">Run</th>
            <th scope="col">Tags right</th>
            <th scope="col">Scored on</th>
            <td class="no-print" />
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <KeptRow key={run.id} run={run} isOdd={isOdd(run)} />
          ))}
        </tbody>
      </table>
    </ChartFrame>
  );
}

function Curves({ runs }: { runs: Named[] }) {
  const scored = runs.some(({ accuracy }) => accuracy);
  const series = runs
    .filter(({ accuracy }) => Boolean(accuracy) === scored)
    .map(({ name, points, scoring }) => ({
      name: scored && scoring?.manyToOne ? `${name} (many-to-one)` : name,
      points,
    }));
  const yLabel = scored ? "Tags right, %" : "Objective";
  return (
    <ChartFrame
      title="Their curves"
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

function Outcome({ pair, runs }: { pair: [Named, Named]; runs: Named[] }) {
  const [first, second] = pair;
  const [one, other] = pair.map(({ id }) => trainings.value.get(id)?.snapshots);
  if (!isLike(first, second)) {
    return (
      <p role="status">
        These two cannot be tested against each other: one is scored on {describeScoring(first.scoring)}, and
        the other on {describeScoring(second.scoring)}.
        {first.scoring?.manyToOne !== second.scoring?.manyToOne &&
          " Many-to-one lets each numbered class stand for the tag that suits it best, which is far easier than naming tags."}
      </p>
    );
  }
  if (pair.some((run) => !experimentOf(run))) {
    return <p class="hint">The project’s data has changed since. Keep the run again to test it.</p>;
  }
  if (!one || !other) {
    const retrain = () => {
      for (const run of pair) if (!trainings.peek().has(run.id)) train(run);
    };
    return (
      <p class="hint">
        The figures were saved, but not the tags.{" "}
        <button type="button" class="text-button" onClick={retrain}>
          Train the two again to test the difference
        </button>
      </p>
    );
  }
  if (one.length < first.seeds || other.length < second.seeds) return <p class="hint">Training…</p>;
  return (
    <Verdict
      key={`${first.id} ${second.id}`}
      {...{ first, second }}
      snapshots={[one, other]}
      ceiling={runs.find((run) => isSupervised(run) && isLike(run, first))}
    />
  );
}

function Pair({ runs }: { runs: Named[] }) {
  const [wanted, setWanted] = useState<(string | undefined)[]>([]);
  const first = runs.find(({ id }) => id === wanted[0]) ?? runs[0];
  const others = runs.filter((run) => run !== first);
  const second = others.find(({ id }) => id === wanted[1]) ?? others[0];
  if (!first || !second) return null;
  const choice = (label: string, place: number, offered: Named[]) => (
    <select
      class="input"
      aria-label={label}
      value={[first.id, second.id][place]}
      onChange={(event) => setWanted([first.id, second.id].with(place, event.currentTarget.value))}
    >
      {offered.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
  return (
    <>
      {runs.length > 2 && (
        <div class="row no-print">
          Test {choice("First run", 0, runs)} against {choice("Second run", 1, others)}
        </div>
      )}
      <Outcome pair={[first, second]} runs={runs} />
    </>
  );
}

export default function ComparePanel() {
  const [defaults, setDefaults] = useState<Settings>({});
  useEffect(() => void engine.call("defaultSettings").then(setDefaults, () => {}), []);
  const runs = nameRuns(kept.value, defaults);
  const drawn = runs.filter(({ points }) => points.length > 0);
  return (
    <div class="stack">
      <p class="hint">
        Keep this run, change something, and keep that one too. Each is trained again with several seeds,
        since one run may be lucky. Up to {mostKept} are saved with the project.
      </p>
      <Adding />
      {runs.length > 0 && <KeptTable runs={runs} />}
      {drawn.length > 0 && <Curves runs={drawn} />}
      <Pair runs={runs.filter(({ seeds, seedsDone }) => seedsDone >= seeds)} />
    </div>
  );
}
