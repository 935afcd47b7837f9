import { Tag, tagMeaning } from "../../../components/tag.tsx";
import type { WordView } from "../../../engine/types.ts";
import { defineFigure } from "../../../figures/figure.ts";
import { Replay, useFilm } from "../../../figures/film.tsx";
import { useSentence } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { openingSentence, wholeDictionary } from "../experiments.ts";
import "../figures.css";

interface Pair {
  source: WordView;
  target: WordView;
  /** The tags that both dictionaries allow. */
  shared: string[];
}

const isNarrowed = ({ source, target, shared }: Pair) =>
  shared.length > 0 && source.allowed.length + target.allowed.length > 2 * shared.length;

function Entry({ word, left }: { word: WordView; left?: string[] }) {
  return (
    <span class="hmm-entry">
      <span class="hmm-entry-word">{word.word}</span>
      <span>
        {word.allowed.map((tag) => {
          const Mark = left && !left.includes(tag) ? "s" : "span";
          return (
            <Mark key={tag}>
              <Tag name={tag} />
            </Mark>
          );
        })}
      </span>
    </span>
  );
}

function narrate({ source, target, shared }: Pair) {
  const [unsure, sure] = source.allowed.length > target.allowed.length ? [source, target] : [target, source];
  const names = (tags: string[]) => tags.map((tag) => tagMeaning(tag)).join(" or ");
  return `“${unsure.word}” may be ${names(unsure.allowed)}, but its translation “${sure.word}” leaves only ${names(shared)}.`;
}

function View() {
  const { reading, refusal } = useSentence(wholeDictionary, openingSentence);
  const { sides = [], links = [] } = reading?.sentence ?? {};
  const pairs = (links[0] ?? []).flatMap((link): Pair[] => {
    const [source, target] = [sides[1]?.[link.source], sides[0]?.[link.target]];
    if (!source || !target || target.gold === ".") return [];
    return [{ source, target, shared: source.allowed.filter((tag) => target.allowed.includes(tag)) }];
  });
  const narrowed = pairs.filter(isNarrowed);
  const film = useFilm(narrowed.length, { milliseconds: () => 1200, ready: Boolean(reading) });
  if (!reading) return <Waiting refusal={refusal} />;
  const settled = narrowed.slice(0, film.playhead);
  const latest = film.playhead === undefined ? undefined : settled.at(-1);

  return (
    <>
      <ol class="hmm-entries">
        {pairs.map((pair, index) => {
          const left = settled.includes(pair) ? pair.shared : undefined;
          return (
            <li key={index} class={pair === latest ? "settled latest" : left && "settled"}>
              <Entry word={pair.source} left={left} />
              <span class="hmm-entry-link" />
              <Entry word={pair.target} left={left} />
            </li>
          );
        })}
      </ol>
      <div class="row apart">
        <p class="narration">
          {latest
            ? narrate(latest)
            : film.playhead === 0
              ? "Each dictionary leaves some words in doubt."
              : "English has settled two Serbian words, and Serbian two English ones."}
        </p>
        <Replay film={film} />
      </div>
    </>
  );
}

export default defineFigure({
  title: "Each language settles the other’s doubts",
  task: "Watch the tags that a word’s translation rules out. One pair stays in doubt: can you see why?",
  initial: {},
  View,
  playground: () => ({ experiment: wholeDictionary, view: { sentence: openingSentence } }),
});
