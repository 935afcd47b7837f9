import { Lattice } from "../../../components/lattice.tsx";
import { Tag } from "../../../components/tag.tsx";
import { TagPicker } from "../../../components/tag-picker.tsx";
import type { WordView } from "../../../engine/types.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { useSentence } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { failureSentence, failures, flawedEntries } from "../experiments.ts";
import { Translation } from "../parts.tsx";

type Entries = typeof flawedEntries;

const glosses = [
  ["peur", "fear"],
  ["soudain", "suddenly"],
] as const;
const offered = ["ADJ", "ADV", "NOUN", "VERB"];
/** “Ana a soudain peur”, which fits a phone. */
const shownWords = [4, 8] as const;

function reason({ gold = "", listed, allowed, lattice, projected }: WordView): string {
  if (lattice.includes(gold)) {
    return projected === gold ? "The entry lets the right link through." : "The entry stops the wrong link.";
  }
  if (!allowed.includes(gold)) return "The entry lacks it, and no link can bring it back.";
  return listed ? "The entry lets the wrong link through." : "There is no entry to stop the wrong link.";
}

function Verdict({ word }: { word: WordView }) {
  const { gold = "", lattice } = word;
  const isKept = lattice.includes(gold);
  return (
    <p class="ruling" role="status">
      The right tag, <Tag name={gold} />, is{" "}
      <b class={isKept ? "kept" : "lost"}>{isKept ? "kept" : "lost"}</b>. {reason(word)}
    </p>
  );
}

function View({ state, set }: FigureProps<Entries>) {
  const { reading, refusal } = useSentence(failures(state), failureSentence);
  if (!reading) return <Waiting refusal={refusal} />;

  function entry([name, gloss]: (typeof glosses)[number]) {
    const word = reading?.words.find(({ word }) => word === name);
    const toggle = (tag: string, wanted: boolean) =>
      set({ [name]: wanted ? [...state[name], tag] : state[name].filter((other) => other !== tag) });
    return (
      <div key={name} class="witness dictionary-witness">
        <b>
          The entry for <i lang="fr">{name}</i> ({gloss}){state[name].length === 0 && " is missing"}
        </b>
        <div class="no-print">
          <TagPicker label={`Entry for ${name}`} tags={offered} chosen={state[name]} onToggle={toggle} />
        </div>
        {word && <Verdict word={word} />}
      </div>
    );
  }

  return (
    <div class="abreast roomy">
      <div class="stack">
        {glosses.map(entry)}
        <p class="hint">These two entries were spoilt on purpose.</p>
      </div>
      <div class="stack few-paths">
        <Translation sentence={reading.sentence} />
        <Lattice words={reading.words.slice(...shownWords)} tags={reading.tags} bare />
      </div>
    </div>
  );
}

export default defineFigure({
  title: "Two ways to lose the right tag",
  task: "Mend both entries by switching tags on. Then add ADJ to “peur”: can a bigger entry do harm?",
  initial: flawedEntries,
  View,
  playground: (entries) => ({
    experiment: failures(entries),
    view: { sentence: failureSentence, layout: "lattice" },
  }),
});
