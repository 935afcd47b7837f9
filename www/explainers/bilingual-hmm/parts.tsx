// Small pieces that several of the figures use.
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { formatCount } from "../../components/format.ts";
import { IconButton } from "../../components/icon.tsx";
import { Problem } from "../../components/problem.tsx";
import type { Refusal } from "../../engine/refusal.ts";
import { sentenceCount } from "./experiments.ts";
import "./figures.css";

/** Stands in for a picture that is not there yet, or says why it cannot come. */
export function Waiting({ refusal }: { refusal?: Refusal }) {
  return refusal ? <Problem refusal={refusal} /> : <p class="hint hmm-waiting">Starting the tagger…</p>;
}

/** A control with a visible name. The control itself carries the accessible one. */
export function Named({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="row hmm-named">
      <span aria-hidden="true">{name}</span>
      {children}
    </div>
  );
}

export function SentencePager({ index, onTurn }: { index: number; onTurn: (index: number) => void }) {
  const turn = (by: number) => () => onTurn((index + by + sentenceCount) % sentenceCount);
  return (
    <div class="pager">
      <IconButton icon="previous" label="Previous sentence" onClick={turn(-1)} />
      <span class="hint number">
        {formatCount(index + 1)} / {formatCount(sentenceCount)}
      </span>
      <IconButton icon="next" label="Next sentence" onClick={turn(1)} />
    </div>
  );
}

/** The last value that there was, so that a picture and its controls stay while the next is on its way. */
export function useLatest<Value>(value: Value | undefined) {
  const latest = useRef(value);
  latest.current = value ?? latest.current;
  return latest.current;
}
