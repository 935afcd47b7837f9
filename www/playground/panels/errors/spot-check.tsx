// An accuracy for a text with no gold tags: the user judges a random sample.
import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { formatAccuracy, plural } from "../../../components/format.ts";
import { Tag, tagMeaning } from "../../../components/tag.tsx";
import { engine } from "../../../engine/engine.ts";
import { useQuery } from "../../../engine/hooks.ts";
import type { Experiment, Interval } from "../../../engine/types.ts";
import { run } from "../../store.ts";
import { Excerpt } from "../parts/excerpt.tsx";
import { Facts } from "../parts/head.tsx";

/** Verdicts hold for the tags of one experiment; an edit starts the count again. */
const check = signal<{ experiment: Experiment; verdicts: (boolean | undefined)[] }>();

export function SpotCheck() {
  const experiment = run.experiment.value;
  const verdicts = check.value?.experiment === experiment ? check.value.verdicts : [];
  const [right, judged] = [
    verdicts.filter(Boolean).length,
    verdicts.filter((verdict) => verdict !== undefined).length,
  ];
  // A new sample after each edit, since the user may have mended the very words that they saw.
  const seed = experiment.edits?.length ?? 0;
  const hits = useQuery(
    run,
    "sample",
    run.done.value ? [0, seed, false, verdicts.length, 1] : undefined,
  )?.hits;
  const [interval, setInterval] = useState<Interval>();
  useEffect(() => {
    if (judged === 0) setInterval(undefined);
    else engine.call("accuracyInterval", right, judged).then(setInterval, () => setInterval(undefined));
  }, [right, judged]);
  const record = (list: typeof verdicts) => () => {
    check.value = { experiment, verdicts: list };
  };

  if (!run.done.value)
    return <p class="hint">Let training finish first, so that the tags stay as you judge them.</p>;
  const hit = hits?.[0];
  return (
    <>
      <p class="hint">
        Judge words drawn at random, punctuation aside. Fifty give a rough figure, and two hundred a good one.
        Your verdicts do not change the model.
      </p>
      {hit?.tag && (
        <div class="card stack" aria-live="polite">
          <Excerpt words={hit.words} position={hit.position} />
          <p class="prompt">
            Is <bdi>{hit.words[hit.position]}</bdi> rightly tagged <Tag name={hit.tag} />
            {tagMeaning(hit.tag) && ` (${tagMeaning(hit.tag)})`}?
          </p>
          <div class="row">
            <button type="button" class="button" onClick={record([...verdicts, true])}>
              Right
            </button>
            <button type="button" class="button" onClick={record([...verdicts, false])}>
              Wrong
            </button>
            <button type="button" class="button quiet" onClick={record([...verdicts, undefined])}>
              Not sure
            </button>
            <button
              type="button"
              class="button quiet"
              disabled={verdicts.length === 0}
              onClick={record(verdicts.slice(0, -1))}
            >
              Back
            </button>
          </div>
        </div>
      )}
      {hits?.length === 0 && <p>You have judged every word.</p>}
      {interval && (
        <Facts
          facts={[
            [formatAccuracy(interval.estimate), `right, of ${plural(judged, "word")} that you judged`],
            [
              `${Math.floor(interval.low)} to ${Math.ceil(interval.high)}%`,
              "is where the true accuracy lies (95% interval)",
            ],
          ]}
        />
      )}
    </>
  );
}
