// The two texts side by side around a doubtful place, where pairs can be split and joined.
import { useRef, useState } from "preact/hooks";
import type { PairedDocument } from "../../pkg/reader.js";
import { formatCount, formatShare, plural } from "../components/format.ts";
import { Icon, IconButton } from "../components/icon.tsx";
import { correctedPairs, correctPairs } from "./input-store.ts";
import { confirm, joinWithNext, move, type Pair, type Side, size, split } from "./pair-edits.ts";
import "./pair-review.css";

/** Pairs that are shown on either side of the one in hand. */
const context = 1;
const sides = ["target", "source"] as const;

interface RowProps {
  paired: PairedDocument;
  pairs: Pair[];
  place: number;
  change: (pairs: Pair[]) => void;
}

function Sentences({ paired, pairs, place, change, side }: RowProps & { side: Side }) {
  const { start = 0, end = 0 } = pairs[place]?.[side] ?? {};
  const name = (sentence: number) =>
    `sentence ${sentence + 1} of the ${side === "target" ? "text" : "translation"}`;
  return (
    <div class={`pair-side ${side}`}>
      {start === end && <p class="hint">Nothing in the {side === "target" ? "text" : "translation"}</p>}
      {paired[side].slice(start, end).map((sentence, offset) => (
        <div key={start + offset} class="pair-sentence">
          <p dir="auto">{sentence || <span class="hint">An empty line</span>}</p>
          <div>
            {offset === 0 && place > 0 && (
              <IconButton
                icon="previous"
                label={`Move ${name(start)} to the pair above`}
                onClick={() => change(move(pairs, place, side, -1))}
              />
            )}
            {start + offset === end - 1 && place < pairs.length - 1 && (
              <IconButton
                icon="next"
                label={`Move ${name(end - 1)} to the pair below`}
                onClick={() => change(move(pairs, place, side, 1))}
              />
            )}
          </div>
        </div>
      ))}
    </div>
  );
}

function Row(props: RowProps) {
  const { pairs, place, change } = props;
  const pair = pairs[place];
  if (!pair) return null;
  const action = (label: string, edit: typeof confirm) => (
    <button type="button" class="text-button" onClick={() => change(edit(pairs, place))}>
      {label}
      <span class="visually-hidden">, pair {place + 1}</span>
    </button>
  );
  return (
    <li class={pair.doubtful ? "doubtful" : undefined}>
      {sides.map((side) => (
        <Sentences key={side} {...props} side={side} />
      ))}
      <div class="row pair-actions">
        <span class="hint number">
          Pair {formatCount(place + 1)}
          {pair.doubtful && `, doubtful: ${formatShare(pair.confidence)} sure`}
        </span>
        {pair.doubtful && action("This is right", confirm)}
        {size(pair, "source") + size(pair, "target") > 1 && action("Split", split)}
        {place < pairs.length - 1 && action("Join with the next", joinWithNext)}
      </div>
    </li>
  );
}

export function PairReview({ paired, title }: { paired: PairedDocument; title: string }) {
  const { fingerprint, doubtful } = paired;
  const inDoubt = new Set(doubtful);
  const pairs =
    correctedPairs.value.get(fingerprint) ??
    paired.pairs.map((pair, place) => ({ ...pair, doubtful: inDoubt.has(place) }));
  const [wanted, setCentre] = useState(doubtful[0] ?? 0);
  const [history, setHistory] = useState<{ pairs: Pair[]; centre: number }[]>([]);
  const list = useRef<HTMLOListElement>(null);

  const width = Math.min(2 * context + 1, pairs.length);
  const first = Math.max(0, Math.min(wanted - context, pairs.length - width));
  const doubts = pairs.flatMap(({ doubtful }, place) => (doubtful ? [place] : []));
  const isShown = (place: number) => place >= first && place < first + width;
  const next = doubts.find((place) => place >= first + width) ?? doubts.find((place) => !isShown(place));
  const change = (changed: Pair[]) => {
    setHistory([...history, { pairs, centre: wanted }]);
    correctPairs(fingerprint, changed);
    // The button that was pressed may be gone.
    list.current?.focus({ preventScroll: true });
  };
  const undo = () => {
    const last = history.at(-1);
    if (!last) return;
    setHistory(history.slice(0, -1));
    setCentre(last.centre);
    correctPairs(fingerprint, last.pairs);
  };
  return (
    <section class="stack pair-review" aria-label={title}>
      <div class="row spread">
        <p class="hint" role="status">
          <b>{title}</b>:{" "}
          {doubts.length === 0
            ? `${plural(pairs.length, "pair")}, none in doubt.`
            : `${formatCount(doubts.length)} of ${plural(pairs.length, "pair")} in doubt. Checking them is optional.`}
        </p>
        <div class="row">
          <IconButton
            icon="undo"
            label="Undo the last change to the pairs"
            disabled={history.length === 0}
            onClick={undo}
          />
          <IconButton
            icon="previous"
            label="Earlier pairs"
            disabled={first === 0}
            onClick={() => setCentre(first - 1)}
          />
          <IconButton
            icon="next"
            label="Later pairs"
            disabled={first + width >= pairs.length}
            onClick={() => setCentre(first + width)}
          />
          {next !== undefined && (
            <button type="button" class="button" onClick={() => setCentre(next)}>
              Next doubt
              <Icon name="arrow" />
            </button>
          )}
        </div>
      </div>
      <ol ref={list} tabIndex={-1}>
        {Array.from({ length: width }, (_, offset) => (
          <Row key={first + offset} paired={paired} pairs={pairs} place={first + offset} change={change} />
        ))}
      </ol>
    </section>
  );
}
