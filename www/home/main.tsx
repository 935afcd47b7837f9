import first from "virtual:first-sentence";
import { signal } from "@preact/signals";
import { render } from "preact";
import { ChartFrame } from "../components/chart-frame.tsx";
import { accuracyPoints } from "../components/curves.ts";
import { formatAccuracy, formatCount } from "../components/format.ts";
import { IconButton } from "../components/icon.tsx";
import { LineChart, seriesTable } from "../components/line-chart.tsx";
import { Problem } from "../components/problem.tsx";
import { RunControls } from "../components/run-controls.tsx";
import { SentencePair } from "../components/sentence-pair.tsx";
import { alone, together, toyLanguages } from "../engine/examples.ts";
import { useQuery } from "../engine/hooks.ts";
import { LiveRun } from "../engine/live-run.ts";

// With reduced motion, the runs go to their end at once and nothing flickers on the way.
const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
const pace = calm ? 0 : 16;
const runs = { together: new LiveRun(together, { pace }), alone: new LiveRun(alone, { pace }) };
const both = Object.values(runs);
const language = toyLanguages[together.corpus.toy.target];
const index = signal(first.sentence.index);

function start() {
  for (const run of both) run.play();
}

function Sentence() {
  const run = runs.together;
  const sentence = useQuery(run, "sentence", calm && run.playing.value ? undefined : [index.value]);
  const refusal = both.find((run) => run.refusal.value)?.refusal.value;
  if (refusal) {
    return (
      <Problem refusal={refusal}>
        <button type="button" class="button" onClick={start}>
          Try again
        </button>
      </Problem>
    );
  }
  const shown = sentence ?? (index.value === first.sentence.index ? first.sentence : undefined);
  if (!shown) return <p class="hint waiting">Starting the tagger…</p>;
  return <SentencePair sentence={shown} sides={first.sides} showGold hideKey />;
}

function Pager() {
  const count = first.sentences;
  const turn = (by: number) => () => {
    index.value = (index.value + by + count) % count;
  };
  return (
    <div class="demo-foot">
      <p class="hint">
        Lines join words that translate each other. A bar shows how sure the model is. Wrong tags are struck
        out; the model is never told.
      </p>
      <div class="pager">
        <IconButton icon="previous" label="Previous sentence" onClick={turn(-1)} />
        <span class="hint number">
          {formatCount(index.value + 1)} / {formatCount(count)}
        </span>
        <IconButton icon="next" label="Next sentence" onClick={turn(1)} />
      </div>
    </div>
  );
}

function Curves() {
  const series = [
    { name: "Together", points: accuracyPoints(runs.together.curve.value) },
    { name: "Alone", points: accuracyPoints(runs.alone.curve.value) },
  ];
  const labels = { xLabel: "Passes over the text", yLabel: `${language} tags right, %` };
  return (
    <ChartFrame
      title="Does the translation help?"
      howToRead={`Higher is better. Both know the possible tags of ${together.corpus.toy.dictionaryTop} common words; only one sees the translation.`}
      table={() => seriesTable(series, labels.xLabel, labels.yLabel)}
    >
      <LineChart
        {...labels}
        series={series}
        xDomain={[0, together.settings.iterations]}
        yDomain={[undefined, 100]}
        xScale="root"
        formatY={formatAccuracy}
        height={innerWidth < 560 ? 160 : 200}
      />
    </ChartFrame>
  );
}

function Demo() {
  return (
    <>
      <div class="demo-sentence">
        <Sentence />
      </div>
      <div class="demo-run">
        <Curves />
        <RunControls runs={both} />
      </div>
      <Pager />
    </>
  );
}

start();
const demo = document.getElementById("demo");
// Starting the modules and the first layout would together make one long task.
if (demo) setTimeout(() => render(<Demo />, demo));
