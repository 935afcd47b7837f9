// How good the tagger is, as far as a person's own answers tell, and what would make it better.

import { computed, signal } from "@preact/signals";
import { Check } from "../components/controls.tsx";
import { formatAccuracy, formatCount, plural } from "../components/format.ts";
import { ManualLink } from "../components/manual-link.tsx";
import { useQuery } from "../engine/hooks.ts";
import type { Interval } from "../engine/types.ts";
import { siteAddress } from "../share/site-address.ts";
import { teach, teaching } from "./mode.tsx";
import { modelOf } from "./models.ts";
import { actions } from "./registry.ts";
import { run, setView, sides, view } from "./store.ts";
import "./estimate.css";

/** Draws every question at random, which narrows the interval fastest. */
export const measuresOnly = signal(false);

/** With fewer verdicts than this, the interval covers most of the scale. */
const fewestVerdicts = 5;
/** With fewer than this, a single figure would mislead, and only the interval is shown. */
const enoughVerdicts = 20;
/** After this many tags with no verdict among them, the estimate is said to be old. */
const manyTags = 30;
/** With more skipped random questions than this for each verdict, the verdicts are no fair sample. */
const fairSkips = 0.1;
const refreshMilliseconds = 300;

const skips = computed(() => view.value.skipped?.length ?? 0);
const randomSkips = computed(() => view.value.skipped?.filter(({ random }) => random).length ?? 0);

export function useEstimate() {
  const estimate = useQuery(run, "accuracyEstimate", [], refreshMilliseconds);
  const { verdicts = 0, tagsSince = 0, interval } = estimate ?? {};
  return { verdicts, tagsSince, interval: verdicts >= fewestVerdicts ? interval : undefined };
}

export const formatRange = ({ low, high }: Interval) => `${Math.floor(low)} to ${Math.ceil(high)}%`;

function Gauge({ low, high, estimate }: { low: number; high: number; estimate?: number }) {
  return (
    <div class="gauge" aria-hidden="true">
      <span class="gauge-interval" style={{ left: `${low}%`, width: `${high - low}%` }} />
      {estimate !== undefined && <span class="gauge-point" style={{ left: `${estimate}%` }} />}
    </div>
  );
}

function Sampled() {
  const { verdicts, tagsSince, interval } = useEstimate();
  if (!interval) {
    return (
      <p class="hint">
        {sides.value[0]?.hasGold ? "Your answers give an estimate too. " : "Not known yet. "}Every third
        question is drawn at random and scored before the model learns from it. A first figure needs{" "}
        {fewestVerdicts - verdicts} {verdicts > 0 && "more "}of those.{" "}
        <ManualLink topic="teaching">How to teach</ManualLink>
      </p>
    );
  }
  const isBiased = randomSkips.value > fairSkips * verdicts;
  const caveat = isBiased ? "probably too high" : verdicts < enoughVerdicts && "a rough range";
  return (
    <div class="sampled">
      <p class="figure number">
        {formatRange(interval)} <small>{caveat || `best guess ${Math.round(interval.estimate)}%`}</small>
      </p>
      <Gauge {...interval} estimate={caveat ? undefined : interval.estimate} />
      <p class="hint">
        Of the words that you have not tagged, punctuation aside. It is a 95% interval, from your answers on{" "}
        {plural(verdicts, "word")} drawn at random.
        {tagsSince > manyTags && ` You have given ${plural(tagsSince, "tag")} since, so it may be too low.`}{" "}
        {isBiased &&
          `It leaves out ${formatCount(randomSkips.value)} more that you skipped, which may be harder. `}
        <ManualLink topic="estimate">How it is estimated</ManualLink>
      </p>
    </div>
  );
}

function Measured() {
  const accuracy = useQuery(
    run,
    "accuracy",
    run.curve.value.length > 0 || run.done.value ? [0] : undefined,
    refreshMilliseconds,
  );
  const { start = 0, end = 0 } = run.overview.value?.heldOut ?? {};
  if (accuracy === undefined) return null;
  return (
    <p class="figure measured number">
      {formatAccuracy(accuracy)} <small>against the {end > start ? "held-out" : "text’s own"} tags</small>
    </p>
  );
}

function Expectation() {
  const { corpus, settings } = run.experiment.value;
  if ("toy" in corpus || modelOf(settings) !== "auto" || sides.value.length < 2) return null;
  return (
    <div class="expectation">
      <h3>What to expect</h3>
      <p class="hint">
        In twintag’s measurements on 14 languages, a translation alone got about seven tags in ten right.
        After 200 answers about the kind of text to be tagged, it was over eight.{" "}
        <ManualLink topic="results">The measurements</ManualLink>
      </p>
    </div>
  );
}

function Skipped() {
  if (skips.value === 0) return null;
  return (
    <p class="hint">
      {plural(skips.value, "word")} skipped.{" "}
      <button type="button" class="text-button no-print" onClick={() => setView({ skipped: [] })}>
        Ask {skips.value === 1 ? "it" : "them"} again
      </button>
    </p>
  );
}

export function Estimate() {
  const { answers = 0, checked = 0 } = run.overview.value ?? {};
  const setMeasuresOnly = (wanted: boolean) => {
    measuresOnly.value = wanted;
  };
  return (
    <div class="estimate">
      <h3>Tags right</h3>
      {sides.value[0]?.hasGold && <Measured />}
      <Sampled />
      {teaching.value === "word" ? (
        <Check
          label="Ask only at random, to narrow it"
          checked={measuresOnly.value}
          onChange={setMeasuresOnly}
        />
      ) : (
        <button type="button" class="button no-print" onClick={() => teach()}>
          Answer questions
        </button>
      )}
      <h3>Your work</h3>
      <p class="tally number">
        <b>{formatCount(answers)}</b> {answers === 1 ? "word" : "words"} tagged ·{" "}
        <b>{formatCount(checked)}</b> {checked === 1 ? "sentence" : "sentences"} checked
      </p>
      <Skipped />
      {/* Embedded views and exported files have no actions, and save nothing. */}
      {actions.length > 0 && (
        <p class="hint">
          It is saved as you go. Stop when you like, and download it or{" "}
          <a href={siteAddress("tag/")}>tag new text</a>.
        </p>
      )}
      <Expectation />
    </div>
  );
}
