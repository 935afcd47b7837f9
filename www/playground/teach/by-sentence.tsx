// A sentence at a time: correct what is wrong, and mark it checked.
import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { formatCount, isRightToLeft } from "../../components/format.ts";
import { SentencePager } from "../../components/sentence-pager.tsx";
import { isDoubtful, TaggedWord } from "../../components/tagged-word.tsx";
import type { SentenceView } from "../../engine/types.ts";
import { run, sentenceIndex, setView } from "../store.ts";
import { Controls, focusTeach } from "./controls.tsx";
import { ownEdit, upheavals } from "./own-edits.ts";
import { Passage, Translation } from "./passage.tsx";

/**
 * The sentence as it was fetched, with the person's corrections. What the model makes of those is not
 * shown, so that a word which has been read does not change before the sentence is checked.
 */
interface Sheet {
  sentence: SentenceView;
  cursor: number;
}

const goTo = (sentence: number) => setView({ sentence, word: undefined });

export function BySentence() {
  const sheet = useSignal<Sheet>();
  const busy = useSignal(true);
  const visited = useSignal<number[]>([]);
  const index = sentenceIndex.value;
  const { sentences = 0, checked = 0 } = run.overview.value ?? {};

  async function show(index: number) {
    busy.value = true;
    const sentence = await run.call("sentence", index).catch(() => undefined);
    if (index !== sentenceIndex.peek()) return;
    sheet.value = sentence && { sentence, cursor: 0 };
    busy.value = false;
  }
  async function showUnchecked(from: number) {
    busy.value = true;
    const next = (await run.call("nextUnchecked", from).catch(() => undefined)) ?? sentenceIndex.peek();
    if (next === sentenceIndex.peek()) show(next);
    else goTo(next);
  }
  useEffect(() => void show(index), [index, upheavals.value]);
  useEffect(() => void showUnchecked(index), []);

  if (!sheet.value) return <p class="hint teach-rest">Reading the text…</p>;
  const { sentence, cursor } = sheet.value;
  const words = sentence.sides[0] ?? [];

  /** Keys may come faster than the page is drawn, so each act reads the sheet afresh. */
  const withSheet = (act: (sheet: Sheet, words: SentenceView["sides"][number]) => void) => () => {
    const now = sheet.peek();
    if (now && !busy.peek()) act(now, now.sentence.sides[0] ?? []);
  };
  const move = (to: (cursor: number) => number) =>
    withSheet((now, { length }) => {
      sheet.value = { ...now, cursor: Math.max(0, Math.min(length - 1, to(now.cursor))) };
    });
  const correct = (tag: string) =>
    withSheet(({ sentence, cursor }, words) => {
      const word = words[cursor];
      if (!word) return;
      const sides = sentence.sides.with(0, words.with(cursor, { ...word, tag, pinned: true }));
      sheet.value = { sentence: { ...sentence, sides }, cursor: Math.min(cursor + 1, words.length - 1) };
      ownEdit(
        { kind: "tag", side: 0, sentence: sentence.index, position: cursor, tag },
        `“${word.word}” is ${tag} here.`,
      );
    })();
  const leave = (checks: boolean) =>
    withSheet(async ({ sentence: { index, checked } }, words) => {
      busy.value = true;
      visited.value = [...visited.peek(), index];
      const tags = words.flatMap(({ tag }) => tag ?? []);
      if (checks && !checked && tags.length > 0) {
        await ownEdit({ kind: "check", sentence: index, tags }, `Sentence ${index + 1} is checked.`);
      }
      showUnchecked(index + 1);
    });
  const back = withSheet(() => {
    const last = visited.peek().at(-1);
    visited.value = visited.peek().slice(0, -1);
    if (last !== undefined) goTo(last);
  });
  const doubts = words.flatMap((word, position) => (isDoubtful(word) ? position : []));
  const forward = isRightToLeft(words.map(({ word }) => word)) ? -1 : 1;

  return (
    <div class="teach-body" aria-busy={busy.value}>
      <div class="teach-context">
        <div class="teach-head">
          <h2 aria-live="polite">{sentence.checked ? "This one is checked" : "Correct what is wrong"}</h2>
          <p class="hint number">
            {formatCount(checked)} of {formatCount(sentences)} checked
          </p>
          <SentencePager
            index={index}
            count={sentences}
            go={(index) => {
              goTo(index);
              focusTeach();
            }}
          />
        </div>
        <Passage class="proofread" side={0} words={words} lit={[cursor]}>
          {words.map((word, position) => (
            <button
              key={position}
              type="button"
              tabIndex={-1}
              aria-current={position === cursor}
              onClick={() => {
                move(() => position)();
                focusTeach();
              }}
            >
              <TaggedWord {...word} />
            </button>
          ))}
        </Passage>
        <Translation sentence={sentence} position={cursor} />
        <p class="visually-hidden" role="status">
          {words[cursor]?.word}, {words[cursor]?.tag}
        </p>
      </div>
      <Controls
        place={{ sentence: sentence.index, position: cursor }}
        tag={words[cursor]?.tag}
        acceptLabel={sentence.checked ? "Next" : "Checked"}
        onTag={correct}
        onAccept={leave(true)}
        onSkip={leave(false)}
        onBack={visited.value.length > 0 ? back : undefined}
        commands={{
          ArrowLeft: move((cursor) => cursor - forward),
          ArrowRight: move((cursor) => cursor + forward),
          ArrowUp: move((cursor) => doubts.findLast((doubt) => doubt < cursor) ?? cursor),
          ArrowDown: move((cursor) => doubts.find((doubt) => doubt > cursor) ?? cursor),
          Home: move(() => 0),
          End: move(() => words.length),
        }}
        help={[
          ["Enter", "Mark the sentence checked, and bring the next"],
          ["← →", "Move by a word"],
          ["↑ ↓", "Move to a doubtful word, which is underlined"],
          ["n, v, …", "Give the tag that has this key, and move on"],
          ["Space", "Skip this sentence"],
          ["⌫", "Go back a sentence"],
        ]}
      />
    </div>
  );
}
