// The run's controls and its curve, which stay in view.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { ChartFrame } from "../components/chart-frame.tsx";
import { Check, Segmented } from "../components/controls.tsx";
import { accuracyPoints, tracePoints } from "../components/curves.ts";
import { formatAccuracy, formatNumber, plural } from "../components/format.ts";
import { LineChart, type Series, seriesTable } from "../components/line-chart.tsx";
import { RunControls } from "../components/run-controls.tsx";
import { standingEdits } from "../engine/history.ts";
import { Estimate, formatRange, useEstimate } from "./estimate.tsx";
import { teaching } from "./mode.tsx";
import { modelOf, sampling } from "./models.ts";
import { earlierCurve, retrain, run, sides, watchingPace } from "./store.ts";
import { WordStepButton } from "./word-step.tsx";
import "./training.css";

const measures = [
  ["accuracy", "Accuracy"],
  ["objective", "Objective"],
] as const;
type Measure = (typeof measures)[number][0];

function Curve({ wanted, controls }: { wanted: Measure; controls: ComponentChildren }) {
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
  // Under `auto` an edit has no step of its own: it holds from the start.
  const { edits, settings } = run.experiment.value;
  const editStep = modelOf(settings) === "auto" ? 0 : (standingEdits(edits).at(-1)?.step ?? 0);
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
      controls={controls}
    >
      <LineChart
        series={series}
        xLabel="Step"
        yLabel={yLabel}
        xDomain={[0, steps]}
        yDomain={[undefined, showsAccuracy ? 100 : undefined]}
        xScale="root"
        marks={editStep > 0 ? [{ x: editStep, label: "latest edit" }] : []}
        formatY={showsAccuracy ? formatAccuracy : formatNumber}
      />
    </ChartFrame>
  );
}

/** The accuracy, or the objective. With no right tags, the accuracy is an estimate from the person's answers. */
function Measures() {
  const [chosen, setChosen] = useState<Measure>();
  const scored = sides.value[0]?.hasGold ?? true;
  const wanted =
    chosen ??
    (!scored && sampling.includes(modelOf(run.experiment.value.settings)) ? "objective" : "accuracy");
  const controls = <Segmented label="Curve" options={measures} value={wanted} onChange={setChosen} />;
  if (scored || wanted === "objective") return <Curve wanted={wanted} controls={controls} />;
  return (
    <>
      <div class="no-print">{controls}</div>
      <Estimate />
    </>
  );
}

const showMeasures = () => document.getElementById("curve")?.scrollIntoView();

function EstimateGlance() {
  const { interval } = useEstimate();
  if (!interval) return null;
  return (
    <button type="button" class="glance number" onClick={showMeasures}>
      {formatRange(interval)} <span>right</span>
    </button>
  );
}

/** The curve in miniature, for the bar at the foot of a narrow screen. It leads to the whole one. */
function Glance() {
  const curve = run.curve.value;
  const points = accuracyPoints(curve);
  const last = points.at(-1);
  if (!last) return sides.value[0]?.hasGold === false ? <EstimateGlance /> : null;
  const [low, high] = [Math.min(...points.map(({ y }) => y)), Math.max(...points.map(({ y }) => y))];
  const steps = run.progress.value?.steps || 1;
  const line = points.map(
    ({ x, y }) => `${1 + 54 * Math.sqrt(x / steps)},${19 - (18 * (y - low)) / (high - low || 1)}`,
  );
  return (
    <button type="button" class="glance number" onClick={showMeasures}>
      <svg width="56" height="20" aria-hidden="true">
        <polyline points={line.join(" ")} />
      </svg>
      {formatAccuracy(last.y)}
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
  if (teaching.value) {
    return (
      <section class="training" aria-label="Progress">
        <Estimate />
      </section>
    );
  }
  return (
    <section class="training" aria-label="Training">
      <div class="dock">
        <RunControls runs={[run]} />
        <Glance />
      </div>
      <div id="curve" class="stack">
        <Measures />
        <div class="row training-foot no-print">
          <button type="button" class="button" onClick={() => retrain()}>
            Train again from the start
          </button>
          <Check label="Full speed" checked={run.pace.value === 0} onChange={setFast} />
          <WordStepButton />
        </div>
        <Remarks />
      </div>
      <p class="visually-hidden" role="status">
        {run.done.value && "Training is done."}
      </p>
    </section>
  );
}
