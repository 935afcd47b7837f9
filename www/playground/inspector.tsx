// One word: why it has its tag, and the two ways to change that.
import { ChartFrame } from "../components/chart-frame.tsx";
import { FactorBars, factorTable } from "../components/factor-bars.tsx";
import { formatShare, plural } from "../components/format.ts";
import { IconButton } from "../components/icon.tsx";
import type { Place } from "../components/sentence-pair.tsx";
import { Tag, tagMeaning } from "../components/tag.tsx";
import { tagChoices } from "../components/tag-choices.ts";
import { TagPicker } from "../components/tag-picker.tsx";
import { isWrong } from "../components/word.tsx";
import { useQuery } from "../engine/hooks.ts";
import type { SentenceView, WordView } from "../engine/types.ts";
import { EntryPicker } from "./entry-picker.tsx";
import { modelOf, sampling } from "./models.ts";
import { wholeTextMilliseconds } from "./panels/parts/pace.ts";
import { edit, run, setView, sides } from "./store.ts";
import { LatestDraw } from "./word-step.tsx";
import "./inspector.css";

interface WordProps {
  word: WordView;
  place: Place;
  sentence: number;
}

/** Numbers that change faster than this cannot be read. */
const readingMilliseconds = 250;
/** The room that is kept above a word, and below the inspector for the edit line. */
const margins = { top: 16, bottom: 56 };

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
  const count = useQuery(run, "occurrences", [side, word.word, 0, 0], wholeTextMilliseconds)?.total;
  return (
    <div class="remedy everywhere">
      <h3>Everywhere{count !== undefined && ` (${plural(count, "place")})`}: the dictionary entry</h3>
      <p class="hint">{word.listed ? "" : "It has none. "}Tick every tag that the word may take.</p>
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
      <h3>Here only: {label.toLowerCase()}</h3>
      <TagPicker
        label={label}
        tags={tagChoices(sides.value[place.side] ?? { tags: [] }).map(({ tag }) => tag)}
        chosen={word.pinned && word.tag ? [word.tag] : []}
        onToggle={toggle}
      />
    </div>
  );
}

export function revealInspector() {
  document.getElementById("inspector")?.scrollIntoView({ block: "start" });
}

/** Scrolls towards the inspector, as far as the chosen word stays in view. */
export function approachInspector() {
  requestAnimationFrame(() => {
    const [word, inspector] = ["#sentence .word.selected", "#inspector"].map((selector) =>
      document.querySelector(selector)?.getBoundingClientRect(),
    );
    if (!word || !inspector) return;
    const wanted = inspector.bottom + margins.bottom - innerHeight;
    scrollBy(0, Math.max(0, Math.min(wanted, word.top - margins.top)));
  });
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
      <LatestDraw sentence={sentence.index} place={place} />
      <Reasons key={`${place.side} ${place.position}`} heldOut={sentence.heldOut} {...props} />
      <div class="stack no-print">
        <Pin {...props} />
        {side.learned && <Entry {...props} />}
      </div>
    </section>
  );
}
