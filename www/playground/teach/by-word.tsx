// A word at a time.
import { useEffect, useMemo } from "preact/hooks";
import { formatCount, plural } from "../../components/format.ts";
import { Problem } from "../../components/problem.tsx";
import { RunControls } from "../../components/run-controls.tsx";
import { run } from "../store.ts";
import { Controls } from "./controls.tsx";
import { upheavals } from "./own-edits.ts";
import { Passage, Translation } from "./passage.tsx";
import { QuestionQueue } from "./question-queue.ts";

export function ByWord() {
  const queue = useMemo(() => new QuestionQueue(), [upheavals.value]);
  useEffect(() => queue.start(), [queue]);
  const [prompt, state] = [queue.current.value, queue.state.value];

  if (queue.refusal.value) return <Problem refusal={queue.refusal.value} />;
  if (!prompt) {
    return (
      <div class="teach-rest">
        <p class="hint">{state === "finished" ? "There is nothing left to ask." : "Choosing a question…"}</p>
        {run.progress.value?.current === false && <RunControls runs={[run]} />}
      </div>
    );
  }
  const { sentence, position, word, suggested, count } = prompt;
  return (
    <div class="teach-body" aria-busy={state === "waiting"}>
      <div class="teach-context">
        <div class="teach-head">
          <h2 aria-live="polite">
            What is “<bdi>{word}</bdi>” here?
          </h2>
          <p class="hint number">
            <span class="where">Sentence {formatCount(sentence.index + 1)} · </span>
            {count === undefined ? "drawn at random" : `occurs ${plural(count, "time")}`}
          </p>
        </div>
        <Passage class="asked" side={0} words={sentence.sides[0] ?? []} lit={[position]} />
        <Translation sentence={sentence} position={position} />
      </div>
      <Controls
        place={{ sentence: sentence.index, position }}
        tag={suggested}
        acceptLabel={<span class="suggested">{suggested}</span>}
        onTag={(tag) => queue.answer(tag)}
        onAccept={() => queue.answer(suggested)}
        onSkip={() => queue.skip()}
        onBack={queue.history.value.length > 0 ? () => queue.back() : undefined}
        help={[
          ["Enter", "Accept the suggestion"],
          ["n, v, …", "Give the tag that has this key"],
          ["Space", "Skip this word"],
          ["⌫", "Take back the last answer"],
        ]}
      />
    </div>
  );
}
