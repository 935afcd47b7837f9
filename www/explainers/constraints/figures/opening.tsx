import { SentencePair } from "../../../components/sentence-pair.tsx";
import { tagMeaning } from "../../../components/tag.tsx";
import { defineFigure } from "../../../figures/figure.ts";
import { Replay, useFilm } from "../../../figures/film.tsx";
import { useSentence } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { noisySentences, pruning } from "../experiments.ts";
import { retagged } from "../parts.tsx";

const index = noisySentences.languages;

function View() {
  const { reading, refusal } = useSentence(pruning(), index);
  const last = reading?.words.length ?? 0;
  const film = useFilm(last, { milliseconds: (frame) => (frame === 0 ? 700 : 380), ready: Boolean(reading) });
  if (!reading) return <Waiting refusal={refusal} />;
  const copied = film.playhead ?? last;
  const wrong = reading.words
    .slice(0, copied)
    .findIndex(({ projected, gold }) => projected && projected !== gold);
  const mistake = reading.words[wrong];
  return (
    <>
      <SentencePair
        sentence={retagged(reading.sentence, ({ projected }, position) =>
          position < copied ? projected : undefined,
        )}
        sides={reading.sides}
        marked={[{ side: 0, position: mistake ? wrong : copied - 1 }]}
        showGold
        hideKey
      />
      <div class="row apart">
        <p class="narration">
          {mistake
            ? `One comes out wrong. “${mistake.word}” means “hunger”: it is a ${tagMeaning(mistake.gold ?? "")}, though its English partner is not.`
            : "Each French word copies the tag of the English word that it translates."}
        </p>
        <Replay film={film} />
      </div>
    </>
  );
}

export default defineFigure({
  title: "Copying tags from a translation",
  task: "Watch the English tags cross into French. Can you tell beforehand which one will not fit?",
  initial: {},
  View,
  playground: () => ({ experiment: pruning(), view: { sentence: index } }),
});
