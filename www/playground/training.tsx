// The run's controls and its curve, which stay in view.
import { useState } from "preact/hooks";
import { ChartFrame } from "../components/chart-frame.tsx";
import { Check, Segmented } from "../components/controls.tsx";
import { accuracyPoints, mainPoints, tracePoints } from "../components/curves.ts";
import { formatAccuracy, formatNumber, plural } from "../components/format.ts";
import { LineChart, type Series, seriesTable } from "../components/line-chart.tsx";
import { RunControls } from "../components/run-controls.tsx";
import { earlierCurve, retrain, run, sides, watchingPace } from "./store.ts";
import "./training.css";

const measures = [
  ["accuracy", "Accuracy"],
  ["objective", "Objective"],
] as const;

function Curve() {
  const [wanted, setWanted] = useState<"accuracy" | "objective">("accuracy");
  const curve = run.curve.value;
  const target = sides.value[0];
  const scored = target?.hasGold ?? true;
  const showsAccuracy = scored && wanted === "accuracy";
  const objective = curve.at(-1)?.traces[0]?.name ?? "objective";
  const pointsOf = (points: typeof curve) =>
    showsAccuracy ? accuracyPoints(points) : tracePoints(points, objective);

  const earlier = pointsOf(earlierCurve.value);
  const series: Series[] = [{ name: "This run", points: pointsOf(curve) }];
  if (earlier.length > 0) series.push({ name: "The run before", points: earlier, colour: "var(--faint)" });
  const yLabel = showsAccuracy ? "Tags right, %" : objective.replace(/^./, (first) => first.toUpperCase());
  const editSteps = [...new Set(run.experiment.value.edits?.map(({ step }) => step).filter(Boolean))];
  const steps = Math.max(run.progress.value?.steps ?? 1, earlier.at(-1)?.x ?? 1);

  const { start = 0, end = 0 } = run.overview.value?.heldOut ?? {};
  const text = end > start ? plural(end - start, "held-out sentence") : "the training text";
  const howToRead = showsAccuracy
    ? `How many ${target?.name ?? ""} tags in ${text} match the right ones${target?.induced ? ", each class taken as its commonest tag" : ""}. Higher is better.`
    : `How well the model fits its text, by its own measure. Higher is better.${scored ? "" : " With no right tags to compare with, there is no accuracy."}`;

  return (
    <ChartFrame
      title={showsAccuracy ? "Accuracy" : "Objective"}
      howToRead={howToRead}
      table={() => seriesTable(series, "Step", yLabel)}
      controls={scored && <Segmented label="Curve" options={measures} value={wanted} onChange={setWanted} />}
    >
      <LineChart
        series={series}
        xLabel="Step"
        yLabel={yLabel}
        xDomain={[0, steps]}
        yDomain={[undefined, showsAccuracy ? 100 : undefined]}
        xScale="root"
        marks={editSteps.map((x, index) => ({ x, label: index === 0 ? "edit" : "" }))}
        formatY={showsAccuracy ? formatAccuracy : formatNumber}
      />
    </ChartFrame>
  );
}

/** The curve in miniature, for the bar at the foot of a narrow screen. It leads to the whole one. */
function Glance() {
  const curve = run.curve.value;
  const points = mainPoints(curve);
  const last = points.at(-1);
  if (!last) return null;
  const [low, high] = [Math.min(...points.map(({ y }) => y)), Math.max(...points.map(({ y }) => y))];
  const steps = run.progress.value?.steps || 1;
  const line = points.map(
    ({ x, y }) => `${1 + 54 * Math.sqrt(x / steps)},${19 - (18 * (y - low)) / (high - low || 1)}`,
  );
  return (
    <button
      type="button"
      class="glance number"
      onClick={() => document.getElementById("curve")?.scrollIntoView()}
    >
      <svg width="56" height="20" aria-hidden="true">
        <polyline points={line.join(" ")} />
      </svg>
      {(accuracyPoints(curve).length > 0 ? formatAccuracy : formatNumber)(last.y)}
      <span class="visually-hidden">: show the curve</span>
    </button>
  );
}

function Remarks() {
  const { summary, notices = [] } = run.overview.value ?? {};
  return [summary ?? [], notices].flat().map((text) => (
    <p key={text} class="hint remark">
      {text}
    </p>
  ));
}

export function Training() {
  const setFast = (fast: boolean) => {
    run.pace.value = fast ? 0 : watchingPace;
  };
  return (
    <section class="training" aria-label="Training">
      <div class="dock">
        <RunControls runs={[run]} />
        <Glance />
      </div>
      <div id="curve" class="stack">
        <Curve />
        <div class="row training-foot no-print">
          <button type="button" class="button" onClick={() => retrain()}>
            Train again from the start
          </button>
          <Check label="Full speed" checked={run.pace.value === 0} onChange={setFast} />
        </div>
        <Remarks />
      </div>
      <p class="visually-hidden" role="status">
        {run.done.value && "Training is done."}
      </p>
    </section>
  );
}
