import { Segmented } from "../../../components/controls.tsx";
import { SentencePager } from "../../../components/sentence-pager.tsx";
import { type LinkChange, SentencePair } from "../../../components/sentence-pair.tsx";
import { Tag } from "../../../components/tag.tsx";
import type { Matrix } from "../../../engine/types.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { useSentence } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { type LinkEdit, noisySentences, projection, sentenceAt, sentenceCount } from "../experiments.ts";
import { Gauge, retagged } from "../parts.tsx";

const initial = { sentence: noisySentences.aligner, allLinks: false, links: [] as LinkEdit[] };

function CommonestMistakes({ confusion: { rows, columns, values } }: { confusion: Matrix }) {
  const mistakes = rows
    .flatMap((gold, row) =>
      columns.map((found, column) => ({ gold, found, count: values[row]?.[column] ?? 0 })),
    )
    .filter(({ gold, found, count }) => gold !== found && count > 0)
    .sort((a, b) => b.count - a.count);
  return (
    <ul class="mistakes">
      <li>The commonest mistakes:</li>
      {mistakes.slice(0, 3).map(({ gold, found, count }) => (
        <li key={gold + found}>
          <Tag name={found} /> for <Tag name={gold} /> {count} times
        </li>
      ))}
    </ul>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const index = sentenceAt(state.sentence);
  const { reading, refusal } = useSentence(projection(state.allLinks, state.links), index);
  if (!reading) return <Waiting refusal={refusal} />;
  const { coverage, noise } = reading.analysis;

  function relink({ source, target, linked }: LinkChange) {
    const others = state.links.filter(
      (link) => link.sentence !== index || link.source !== source || link.target !== target,
    );
    set({ links: [...others, { sentence: index, source, target, linked }] });
  }

  return (
    <>
      <div class="row apart no-print">
        <Segmented
          label="Example"
          options={[
            [noisySentences.aligner, "A wrong link"],
            [noisySentences.languages, "A right link"],
          ]}
          value={index}
          onChange={(sentence) => set({ sentence })}
        />
        <SentencePager index={index} count={sentenceCount} go={(sentence) => set({ sentence })} />
      </div>
      <SentencePair
        sentence={retagged(reading.sentence, ({ projected }) => projected)}
        sides={reading.sides}
        showGold
        onLink={relink}
      />
      <div class="row apart">
        <span class="eyebrow">In all {sentenceCount} sentences</span>
        <div class="no-print">
          <Segmented
            label="Links to use"
            options={[
              [false, "Sure links only"],
              [true, "Doubtful ones too"],
            ]}
            value={state.allLinks}
            onChange={(allLinks) => set({ allLinks })}
          />
        </div>
      </div>
      <div class="abreast gauges">
        <Gauge percent={coverage?.projected}>of the words get a tag</Gauge>
        <Gauge percent={noise?.all.accuracy}>of those tags are right</Gauge>
        {noise && <CommonestMistakes confusion={noise.confusion} />}
      </div>
    </>
  );
}

export default defineFigure({
  title: "Tags carried over links",
  task: "The aligner has mixed up “tu” (you) and “as” (have). Pick an English word, then a French one, to cut or draw a link, until the tags are right.",
  initial,
  View,
  playground: ({ sentence, allLinks, links }) => ({
    experiment: projection(allLinks, links),
    view: { sentence: sentenceAt(sentence) },
  }),
});
