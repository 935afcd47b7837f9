// One word: why it has its tag, and the two ways to change that.
import { ChartFrame } from "../components/chart-frame.tsx";
import { FactorBars, factorTable } from "../components/factor-bars.tsx";
import { formatShare } from "../components/format.ts";
import { IconButton } from "../components/icon.tsx";
import type { Place } from "../components/sentence-pair.tsx";
import { Tag, tagMeaning } from "../components/tag.tsx";
import { TagPicker } from "../components/tag-picker.tsx";
import { isWrong } from "../components/word.tsx";
import { useQuery } from "../engine/hooks.ts";
import type { SentenceView, WordView } from "../engine/types.ts";
import { EntryPicker } from "./entry-picker.tsx";
import { modelOf, sampling } from "./models.ts";
import { edit, run, setView, sides } from "./store.ts";
import "./inspector.css";

interface WordProps {
  word: WordView;
  place: Place;
  sentence: number;
}

/** Numbers that change faster than this cannot be read. */
const readingMilliseconds = 250;
const narrowScreen = 700;

function Verdict({ word, induced }: { word: WordView; induced: boolean }) {
  const { tag, certainty, pinned, given, gold } = word;
  if (!tag) return <p>has no tag.</p>;
  const sure = certainty === undefined ? "" : `${formatShare(certainty)} sure`;
  return (
    <p>
      <Tag name={tag} />{" "}
      {[tagMeaning(tag), pinned ? "set by you" : given ? "given" : sure].filter(Boolean).join(", ")}.
      {gold && isWrong(word) && (
        <>
          {induced ? " The text has " : " It should be "}
          <Tag name={gold} />
        </>
      )}
    </p>
  );
}

function Reasons({ word, place, sentence, heldOut }: WordProps & { heldOut: boolean }) {
  const isSampled = !heldOut && sampling.includes(modelOf(run.experiment.value.settings));
  const learned = sides.value[place.side]?.learned;
  const asked: [number, number, number] = [place.side, sentence, place.position];
  const explanation = useQuery(run, "explain", learned ? asked : undefined, readingMilliseconds);
  if (!learned) {
    return (
      <p class="hint">
        The model does not learn this language. Its tags come with the text, and you can correct them here.
      </p>
    );
  }
  if (!explanation) return <p class="hint">The reasons appear once training has begun.</p>;
  if (explanation.candidates.length === 1) {
    return (
      <p class="hint">
        {word.pinned ? "You have pinned this tag" : "Only this tag is allowed here"}, so the model has no
        choice.{" "}
        {word.pinned ? "Press it again to free the word." : "Allow another in the dictionary to give it one."}
      </p>
    );
  }
  const howToRead = explanation.additive
    ? "Each row adds to a tag’s score: bars to the right speak for it, bars to the left against."
    : `Each row is one voice, given the other words’ tags right now. They multiply, so one short bar can rule a tag out.${isSampled ? " “Sure”, above, is instead the tag’s share of the last steps." : ""}`;
  return (
    <ChartFrame title="Why this tag?" howToRead={howToRead} table={() => factorTable(explanation)}>
      <FactorBars explanation={explanation} keep={[word.tag, word.gold]} />
    </ChartFrame>
  );
}

function Entry({ word, place: { side } }: WordProps) {
  return (
    <div class="remedy">
      <h3>Dictionary entry</h3>
      <p class="hint">
        {word.listed
          ? "The tags that it may take, in every sentence."
          : "It has none. Choose the tags that it may take."}
      </p>
      <EntryPicker side={side} word={word.word} entry={word.listed ? word.allowed : []} />
    </div>
  );
}

function Pin({ word, place, sentence }: WordProps) {
  const label = sides.value[place.side]?.learned ? "Pin a tag" : "Correct the tag";
  const toggle = (tag: string, wanted: boolean) => {
    const said = wanted ? `is now ${tag} here` : "is free again";
    edit({ kind: "tag", sentence, ...place, tag: wanted ? tag : undefined }, `“${word.word}” ${said}.`);
  };
  return (
    <div class="remedy">
      <h3>{label}</h3>
      <p class="hint">In this sentence only.</p>
      <TagPicker
        label={label}
        tags={sides.value[place.side]?.tags ?? []}
        chosen={word.pinned && word.tag ? [word.tag] : []}
        onToggle={toggle}
      />
    </div>
  );
}

/** Scrolls to the inspector, keeping the sentence in view where there is room for both. */
export function revealInspector() {
  const block = innerWidth < narrowScreen ? "start" : "nearest";
  requestAnimationFrame(() => document.getElementById("inspector")?.scrollIntoView({ block }));
}

function close() {
  document.querySelector<HTMLElement>("#sentence .word.selected")?.focus();
  setView({ word: undefined });
}

export function Inspector({ sentence, place }: { sentence: SentenceView; place: Place }) {
  const word = sentence.sides[place.side]?.[place.position];
  const side = sides.value[place.side];
  if (!word || !side) return null;
  const props = { word, place, sentence: sentence.index };
  return (
    <section id="inspector" class="inspector" aria-label="The chosen word">
      <div class="inspector-head">
        <h2 dir="auto">{word.word}</h2>
        <Verdict word={word} induced={side.induced} />
        <IconButton icon="close" label="Close the word" onClick={close} />
      </div>
      <Reasons key={`${place.side} ${place.position}`} heldOut={sentence.heldOut} {...props} />
      <div class="stack no-print">
        {side.learned && <Entry {...props} />}
        <Pin {...props} />
      </div>
    </section>
  );
}
