import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented } from "../../../components/controls.tsx";
import { formatShare, plural } from "../../../components/format.ts";
import { IconButton } from "../../../components/icon.tsx";
import { SentencePair } from "../../../components/sentence-pair.tsx";
import type { RemoteSession } from "../../../engine/engine.ts";
import type { ScoredOrder } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Scrubber, useFilm } from "../../../figures/film.tsx";
import { Bar } from "../../../figures/scores.tsx";
import { advanceTo, useReading } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { mostSwapWords, shuffled, swapExamples, trainingSteps } from "../experiments.ts";
import "../swaps.css";

/** `order` is a place in the engine's list of the neighbourhood; 5 swaps the fourth and fifth words. */
const initial = { text: swapExamples[0].text as string, order: 5, step: trainingSteps };
const rivals = 4;

/** The neighbourhood's scores after every step of training. */
async function record(session: RemoteSession, index: number) {
  const frames: ScoredOrder[][] = [];
  for (let step = 0; step <= trainingSteps; step++) {
    await advanceTo(session, step);
    frames.push(await session.call("scoredOrders", index));
  }
  const { sides } = await session.call("overview");
  return { frames, sides, sentence: await session.call("sentence", index) };
}

/** The true order, then those that word order alone ends up liking best, and the chosen one. */
function rowsOf(orders: ScoredOrder[], chosen: number): number[] {
  const share = (index: number) => orders[index]?.shareWithoutLinks ?? 0;
  const ranked = [...orders.keys()].slice(1).sort((a, b) => share(b) - share(a));
  const rows = [0, ...ranked.slice(0, rivals)];
  return rows.includes(chosen) ? rows : [...rows.slice(0, -1), chosen];
}

const Share = ({ share, kind }: { share: number; kind: string }) => (
  <span class="swap-share">
    <Bar share={share} colour={`var(--${kind})`} />
    <span class="number">{formatShare(share)}</span>
  </span>
);

function View({ state, set }: FigureProps<typeof initial>) {
  const { experiment, index } = shuffled(state.text);
  const { reading, refusal } = useReading(experiment, index, (session) => record(session, index));
  const film = useFilm(trainingSteps, {
    milliseconds: (step) => (step === 0 ? 700 : step < 25 ? 110 : 30),
    ready: Boolean(reading),
    autoplay: state.step === trainingSteps,
    subject: reading?.sentence.index,
  });
  const step = film.playhead ?? clamp(state.step, 0, trainingSteps);
  const orders = reading?.frames[step] ?? [];
  const chosen = clamp(state.order, 0, orders.length - 1);
  const choose = (order: number) => set({ order: (order + orders.length) % orders.length });
  const [words = [], ...translations] = reading?.sentence.sides ?? [];
  const isLinked = Boolean(reading?.sentence.links[0]?.length);
  const moved = orders[chosen]?.order ?? [];

  function row(place: number) {
    const { order = [], share = 0, shareWithoutLinks = 0 } = orders[place] ?? {};
    return (
      <li key={place}>
        <button type="button" aria-pressed={place === chosen} onClick={() => choose(place)}>
          <span class={place === 0 ? "swap-order true" : "swap-order"} dir="ltr">
            {order.flatMap((word, at) => [
              <bdi key={at} class={word === at ? undefined : "moved"}>
                {words[word]?.word}
              </bdi>,
              " ",
            ])}
          </span>
          <Share share={shareWithoutLinks} kind="transition" />
          {isLinked && <Share share={share} kind="coupling" />}
        </button>
      </li>
    );
  }

  return (
    <>
      <div class="row apart no-print">
        <Scrubber
          film={film}
          label="Training step"
          frame={step}
          last={trainingSteps}
          onChange={(step) => set({ step })}
        />
        <Segmented<string>
          label="Example"
          options={swapExamples.map(({ text, name }) => [text, name] as const)}
          value={state.text}
          onChange={(text) => set({ ...initial, text })}
        />
      </div>
      {reading ? (
        <>
          <ChartFrame
            title={`Which of ${plural(orders.length, "order")} is the real sentence?`}
            howToRead="The real sentence is on top, over its closest rivals. A bar is the probability that the model gives an order. Coloured words have changed places."
            table={() => [
              ["Order", "From word order alone", "With the links"],
              ...orders.map(({ order, share, shareWithoutLinks }) => [
                order.map((word) => words[word]?.word).join(" "),
                shareWithoutLinks,
                share,
              ]),
            ]}
          >
            <p class="swap-head">
              <span>From word order alone</span>
              <span>{isLinked ? "With the links" : "It has no links"}</span>
            </p>
            <ul class="swap-orders">{rowsOf(reading.frames.at(-1) ?? [], chosen).map(row)}</ul>
          </ChartFrame>
          <div class="row apart">
            <p class="swap-title">In a swap, the words move and the links stay</p>
            <div class="pager no-print">
              <IconButton icon="previous" label="Previous order" onClick={() => choose(chosen - 1)} />
              <span class="number" role="status">
                Order {chosen + 1} of {orders.length}
              </span>
              <IconButton icon="next" label="Next order" onClick={() => choose(chosen + 1)} />
            </div>
          </div>
          <SentencePair
            sentence={{
              ...reading.sentence,
              sides: [moved.flatMap((word) => words[word] ?? []), ...translations],
            }}
            sides={reading.sides}
            source={isLinked ? 1 : 0}
            marked={moved.flatMap((word, position) => (word === position ? [] : { side: 0, position }))}
            hideKey
          />
        </>
      ) : (
        <Waiting refusal={refusal} />
      )}
      <label class="field no-print">
        Or type up to {mostSwapWords} words, which will have no translation
        <input
          class="input"
          dir="auto"
          maxLength={200}
          value={state.text}
          onInput={(event) => set({ text: event.currentTarget.value, order: 0 })}
        />
      </label>
    </>
  );
}

export default defineFigure({
  title: "A sentence against its neighbourhood",
  task: "Pick another rival, and see below which tags its links join. Then try the question.",
  initial,
  View,
  playground({ text }) {
    const { experiment, index } = shuffled(text);
    return { experiment, view: { sentence: index } };
  },
});
