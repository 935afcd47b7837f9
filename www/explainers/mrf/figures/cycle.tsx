import { useRef } from "preact/hooks";
import { ChartFrame } from "../../../components/chart-frame.tsx";
import { formatList } from "../../../components/format.ts";
import { Problem } from "../../../components/problem.tsx";
import { type LinkChange, SentencePair } from "../../../components/sentence-pair.tsx";
import { toyLanguages } from "../../../engine/examples.ts";
import { useQuery } from "../../../engine/hooks.ts";
import type { Experiment, Language, SentenceView, SideOverview } from "../../../engine/types.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { Replay, useFilm } from "../../../figures/film.tsx";
import { LanguageChoice } from "../choices.tsx";
import { tellStory } from "../story.ts";
import { StoryGraph } from "../story-graph.tsx";

/** In each, the last link crosses another. */
const pairs = {
  fr: {
    source: "Ana/NOUN finds/VERB a/DET red/ADJ can/NOUN",
    target: "Ana/NOUN trouve/VERB une/DET boîte/NOUN rouge/ADJ",
    links: "0-0 1-1 2-2 4-3 3-4",
  },
  de: {
    source: "Ana/NOUN has/VERB found/VERB a/DET can/NOUN",
    target: "Ana/NOUN hat/VERB eine/DET Dose/NOUN gefunden/VERB",
    links: "0-0 1-1 3-2 4-3 2-4",
  },
};

const initial = { language: "fr", links: pairs.fr.links };
type State = typeof initial;
type Link = { source: number; target: number };

const codeOf = (language: string) => (language === "de" ? "de" : "fr");
const column = (tagged: string, index: number) =>
  tagged.split(" ").map((token) => token.split("/")[index] ?? "");
const writeLinks = (links: Link[]) => links.map(({ source, target }) => `${source}-${target}`).join(" ");
/** The directed model allows a word one link. */
const apartFrom = (links: Link[], link: Link) =>
  links.filter(({ source, target }) => source !== link.source && target !== link.target);

function readLinks(text: string): Link[] {
  let links: Link[] = [];
  for (const [, source, target] of text.matchAll(/([0-4])-([0-4])/g)) {
    const link = { source: Number(source), target: Number(target) };
    links = [...apartFrom(links, link), link];
  }
  return links;
}

function experimentOf({ language, links }: State): Experiment {
  const code = codeOf(language);
  const side = (name: string, tagged: string): Language => ({
    name,
    text: { sentences: [column(tagged, 0).join("\t")], tags: [column(tagged, 1).join("\t")] },
    dictionaryFromGold: true,
  });
  const source = { language: side("English", pairs[code].source), links: [writeLinks(readLinks(links))] };
  return {
    corpus: { data: { target: side(toyLanguages[code], pairs[code].target), sources: [source] } },
    settings: { model: "mrf", crossingLinks: false },
  };
}

function View({ state, set }: FigureProps<State>) {
  const code = codeOf(state.language);
  const all = readLinks(state.links);
  // The film holds the last link back for a moment.
  const film = useFilm(0, {
    milliseconds: () => 2000,
    autoplay: state.links === pairs[code].links,
    subject: code,
  });
  const links = film.playhead === undefined ? all : all.slice(0, -1);
  const run = useFigureRun(experimentOf({ ...state, links: writeLinks(links) }), { step: 0 });
  const [answer, overview] = [useQuery(run, "sentence", [0]), run.overview.value];
  // Holding the last pair keeps the keyboard's place while the engine reads the new links.
  const pair = useRef<{ sentence: SentenceView; sides: SideOverview[] }>(undefined);
  if (answer && overview) pair.current = { sentence: answer, sides: overview.sides };

  const [source, target] = [column(pairs[code].source, 0), column(pairs[code].target, 0)];
  const { steps, arrows } = tellStory(source.length, target.length, links);
  const names = steps.map((step) =>
    [source[step.source ?? -1], target[step.target ?? -1]].filter(Boolean).join("–"),
  );
  const waiting = names.filter((_, step) => arrows.some(({ from, onCycle }) => onCycle && from === step));
  function onLink({ linked, ...link }: LinkChange) {
    film.stop();
    set({ links: writeLinks([...apartFrom(links, link), ...(linked ? [link] : [])]) });
  }

  return (
    <>
      <div class="row apart no-print">
        <LanguageChoice
          label="Translation"
          codes={["fr", "de"]}
          value={code}
          onChange={(language) => set({ language, links: pairs[codeOf(language)].links })}
        />
        <Replay film={film} />
      </div>
      {run.refusal.value && <Problem refusal={run.refusal.value} />}
      {pair.current && <SentencePair {...pair.current} onLink={onLink} />}
      <ChartFrame
        title="What must be chosen before what"
        howToRead={`Linked words share a box. The arrows on one side follow the English word order, and those on the other the ${toyLanguages[code]}.`}
        table={() => [
          ["Before", "After", "On a cycle"],
          ...arrows.map(({ from, to, onCycle }) => [names[from], names[to], onCycle ? "yes" : "no"]),
        ]}
      >
        <StoryGraph {...{ steps, arrows, source, target }} />
        <p class={waiting.length > 0 ? "message failed" : "message"} role="status">
          {waiting.length > 0 ? (
            <span>
              <strong>A cycle.</strong> {formatList(waiting.map((name) => `“${name}”`))} wait for each other,
              so none of them can be chosen first.
            </span>
          ) : (
            "Every arrow points onward, so the tags can be chosen one box after another."
          )}
        </p>
      </ChartFrame>
    </>
  );
}

export default defineFigure({
  title: "A crossing link makes a cycle",
  task: "Cut one of the two links that cross, by picking both of its words. Does the cycle go?",
  initial,
  View,
  playground: (state) => ({ experiment: experimentOf(state) }),
});
