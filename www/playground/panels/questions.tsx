// Asks someone who knows the language the questions that would help the model most.
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { formatAccuracy, formatList, plural } from "../../components/format.ts";
import { Tag } from "../../components/tag.tsx";
import { TagPicker } from "../../components/tag-picker.tsx";
import { useQuery } from "../../engine/hooks.ts";
import type { Edit, Question } from "../../engine/types.ts";
import { edit, opened, run, showSentence, sides } from "../store.ts";
import { Excerpt } from "./parts/excerpt.tsx";
import { Facts } from "./parts/head.tsx";

const skipped = signal<string[]>([]);
opened.subscribe(() => {
  skipped.value = [];
});

function skip(word: string) {
  skipped.value = [...skipped.peek(), word];
}

function answer(change: Edit, said: string) {
  run.pace.value = 0;
  edit(change, said);
}

function Ask({ question: { kind, word, count, examples } }: { question: Question }) {
  const [chosen, setChosen] = useState<string[]>([]);
  const [example] = examples;
  const tags = sides.value[0]?.tags ?? [];
  const pin = (tag: string) =>
    example &&
    answer(
      { kind: "tag", side: 0, sentence: example.sentence, position: example.position, tag },
      `“${word}” is ${tag} here.`,
    );
  const list = () =>
    answer(
      { kind: "entry", side: 0, word, tags: chosen },
      `“${word}” is now listed as ${formatList(chosen)}.`,
    );
  const toggle = (tag: string, wanted: boolean) =>
    setChosen(wanted ? [...chosen, tag] : chosen.filter((other) => other !== tag));
  const isEntry = kind === "entry" || !example;
  return (
    <div class="card stack">
      <h3 class="prompt">
        {isEntry ? (
          <>
            Which tags can “<bdi>{word}</bdi>” have?
          </>
        ) : (
          <>
            Is “<bdi>{word}</bdi>” <Tag name={example.tag} /> here?
          </>
        )}
      </h3>
      <div class="hits">
        <ul>
          {examples.map(({ sentence, position, words, tag }) => (
            <li key={`${sentence} ${position}`}>
              <button type="button" onClick={() => showSentence(sentence, { side: 0, position })}>
                <Excerpt words={words} position={position} />
                <span class="hint verdict">
                  its guess <Tag name={tag} />
                </span>
              </button>
            </li>
          ))}
        </ul>
      </div>
      <p class="hint">
        {isEntry
          ? `It occurs ${plural(count, "time")}. Choose every tag that it commonly has.`
          : "If not, pick the right tag."}
      </p>
      <TagPicker label="Your answer" tags={tags} chosen={chosen} onToggle={isEntry ? toggle : pin} />
      <div class="row">
        <button
          type="button"
          class="button primary"
          disabled={isEntry && chosen.length === 0}
          onClick={isEntry ? list : () => pin(example.tag)}
        >
          {isEntry ? "Answer" : "Yes"}
        </button>
        <button type="button" class="button quiet" onClick={() => skip(word)}>
          Skip
        </button>
      </div>
    </div>
  );
}

function Progress() {
  const edits = run.experiment.value.edits ?? [];
  const given = edits.filter(({ edit }) => (edit.kind === "entry" || edit.kind === "tag") && edit.side === 0);
  if (given.length === 0) return null;
  const curve = run.curve.value;
  const first = given[0]?.step ?? 0;
  const [before, now] = [curve.findLast(({ step }) => first > 0 && step <= first), curve.at(-1)].map(
    (point) => point?.accuracy[0],
  );
  const changed = run.change.value?.changed;
  return (
    <Facts
      facts={[
        [String(given.length), "answers and corrections so far"],
        [changed !== undefined && String(changed), "tags changed with the last"],
        [
          before !== undefined && now !== undefined && `${formatAccuracy(before)} → ${formatAccuracy(now)}`,
          "right, before the first and now",
        ],
      ]}
    />
  );
}

export default function QuestionsPanel() {
  const isReady = run.done.value || (run.progress.value?.stage === "training" && !run.playing.value);
  const questions = useQuery(run, "questions", isReady ? [skipped.value.length + 1] : undefined);
  const question = questions?.find(({ word }) => !skipped.value.includes(word));
  return (
    <div class="stack">
      <p class="hint">
        Know the language? These are the questions whose answers would put most tags right. The model learns
        from each answer, and nothing is changed unless you say so.
      </p>
      <div aria-live="polite">
        {question ? (
          <Ask
            key={`${question.kind} ${question.word} ${question.examples[0]?.sentence}`}
            question={question}
          />
        ) : (
          <p class="card hint">
            {questions
              ? "There is nothing left to ask."
              : "The next question comes when training has settled."}
          </p>
        )}
      </div>
      <Progress />
    </div>
  );
}
