import { Fragment } from "preact";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { plural } from "../../../components/format.ts";
import { IconButton } from "../../../components/icon.tsx";
import { Problem } from "../../../components/problem.tsx";
import { engine } from "../../../engine/engine.ts";
import type { Dynasearch } from "../../../engine/types.ts";
import { clamp } from "../../../figures/clamp.ts";
import { defineFigure, type FigureProps, useFigureWork } from "../../../figures/figure.ts";
import { alone, withFirstSentence } from "../experiments.ts";
import "../swaps.css";

/** `order` is a place in the engine's list of the neighbourhood. */
const initial = { text: "she often reads very old books", order: 0 };
const mostWords = 12;
const mostListed = 21;

const split = (text: string) => text.split(/\s+/).filter(Boolean);

interface WalkProps {
  words: string[];
  neighbourhood: Dynasearch;
  chosen: number;
  onChoose: (order: number) => void;
}

function Walk({ words, neighbourhood: { size, orders }, chosen, onChoose }: WalkProps) {
  const order = orders[chosen] ?? [];
  /** The place of the order that a swap leads to, or −1 if it leaves the neighbourhood. */
  const afterSwap = (left: number) => {
    const swapped = order.toSpliced(left, 2, ...order.slice(left, left + 2).reverse());
    return orders.findIndex((other) => other.every((word, place) => word === swapped[place]));
  };
  const wordAt = (word: number, place: number) => (
    <bdi
      class={word === place ? undefined : word > place ? "moved back" : "moved on"}
      key={`${word}@${place}`}
    >
      {words[word]}
    </bdi>
  );
  const first = chosen - (chosen % mostListed);

  return (
    <>
      <div class="swap-row" dir="ltr">
        {order.map((word, place) => {
          const next = place > 0 ? afterSwap(place - 1) : -1;
          return (
            <Fragment key={place}>
              {place > 0 && (
                <IconButton
                  icon="swap"
                  label={`Swap “${words[order[place - 1] ?? 0]}” and “${words[word]}”`}
                  disabled={next < 0}
                  onClick={() => next >= 0 && onChoose(next)}
                />
              )}
              {wordAt(word, place)}
            </Fragment>
          );
        })}
      </div>
      <ChartFrame
        title={`${plural(words.length, "word")}: ${plural(size, "order")}`}
        howToRead="The first order is the sentence itself. Coloured words have changed places, and may not move again."
        table={() => [["Order"], ...orders.map((other) => [other.map((word) => words[word]).join(" ")])]}
        controls={
          <div class="pager">
            <IconButton
              icon="previous"
              label="Previous order"
              onClick={() => onChoose((chosen + size - 1) % size)}
            />
            <span class="number" role="status">
              {chosen + 1} of {size}
            </span>
            <IconButton icon="next" label="Next order" onClick={() => onChoose((chosen + 1) % size)} />
          </div>
        }
      >
        <ul class="swap-orders">
          {orders.slice(first, first + mostListed).map((other, index) => (
            <li key={index}>
              <button
                type="button"
                aria-pressed={first + index === chosen}
                onClick={() => onChoose(first + index)}
              >
                {other.flatMap((word, place) => [wordAt(word, place), " "])}
              </button>
            </li>
          ))}
        </ul>
        {size > mostListed && (
          <p class="hint">
            These are orders {first + 1} to {Math.min(size, first + mostListed)}.
          </p>
        )}
      </ChartFrame>
    </>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const typed = split(state.text);
  const words = typed.slice(0, mostWords);
  const { result, refusal } = useFigureWork<Dynasearch>(
    (report) => engine.call("dynasearch", words.length, 2 ** mostWords).then(report),
    words.length,
  );
  return (
    <>
      <label class="field no-print">
        Your sentence
        <input
          class="input"
          dir="auto"
          maxLength={200}
          value={state.text}
          onInput={(event) => set({ text: event.currentTarget.value, order: 0 })}
        />
      </label>
      {typed.length > mostWords && <p class="hint">Only the first {mostWords} words are shown.</p>}
      {words.length === 0 && <p class="hint">Type a few words to see their neighbourhood.</p>}
      {refusal && <Problem refusal={refusal} />}
      {result && words.length > 0 && (
        <Walk
          words={words}
          neighbourhood={result}
          chosen={clamp(state.order, 0, result.size - 1)}
          onChoose={(order) => set({ order })}
        />
      )}
    </>
  );
}

export default defineFigure({
  title: "A sentence and its neighbourhood",
  task: "Swap neighbouring words. Can you reach another order that is still good English?",
  initial,
  View,
  playground: ({ text }) => ({ experiment: withFirstSentence(alone("en", true), split(text)) }),
});
