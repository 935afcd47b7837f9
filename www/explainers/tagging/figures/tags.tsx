import { Segmented } from "../../../components/controls.tsx";
import { Tag, tagMeaning } from "../../../components/tag.tsx";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { Replay, useFilm } from "../../../figures/film.tsx";
import { useReading } from "../../../figures/use-reading.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { oneOf } from "../../bilingual-hmm/experiments.ts";
import { english } from "../experiments.ts";
import "../tagging.css";

const initial = { word: "can", tag: "NOUN" };
const words = ["can", "watch", "light"];
const tags = ["NOUN", "VERB"];
const lines = 7;

function View({ state, set }: FigureProps<typeof initial>) {
  const [word, wanted] = [oneOf(words, state.word), oneOf(tags, state.tag)];
  const { reading, refusal } = useReading(english, words.indexOf(word), async (session) => ({
    word,
    ...(await session.call("occurrences", 0, word, 0, lines)),
  }));
  const film = useFilm(lines, {
    milliseconds: (frame) => (frame === 0 ? 900 : 330),
    ready: reading?.word === word,
    subject: word,
  });
  if (!reading) return <Waiting refusal={refusal} />;
  const tagged = film.playhead ?? lines;
  const isDone = film.playhead === undefined;
  const found = reading.hits.filter(({ gold }) => gold === wanted).length;

  return (
    <>
      <div class="row no-print">
        <Segmented
          label="Word"
          options={words.map((word) => [word, word] as const)}
          value={word}
          onChange={(word) => set({ word })}
        />
        <Segmented
          label="Meaning to find"
          options={tags.map((tag) => [tag, tagMeaning(tag) ?? tag] as const)}
          value={wanted}
          onChange={(tag) => set({ tag })}
        />
      </div>
      <ol class="concordance">
        {reading.hits.map(({ words, position, gold = "" }, line) => (
          <li key={line} class={!isDone ? undefined : gold === wanted ? "wanted" : "passed"}>
            <span>
              <span>{words.slice(0, position).join(" ")}</span>
            </span>
            <b>{words[position]}</b>
            <Tag name={line < tagged ? gold : "?"} />
            <span>{words.slice(position + 1).join(" ")}</span>
          </li>
        ))}
      </ol>
      <div class="row apart">
        <p class="narration" role="status">
          {isDone
            ? `With tags, a search for “${word}” as a ${tagMeaning(wanted)} keeps ${found} of these ${lines} lines.`
            : `To a plain search, all ${lines} of these are the same word.`}
        </p>
        <Replay film={film} />
      </div>
    </>
  );
}

export default defineFigure({
  title: "One spelling, two words",
  task: "Look for the verb in place of the noun. Then try another word.",
  initial,
  View,
  playground: () => ({ experiment: english }),
});
