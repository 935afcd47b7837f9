import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Segmented } from "../../../components/controls.tsx";
import { type LinkChange, SentencePair, sentenceTable } from "../../../components/sentence-pair.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import type { Edit, LinkView, SentenceView } from "../../../engine/types.ts";
import { defineFigure, type FigureProps, useFigureRun } from "../../../figures/figure.ts";
import { useLatest } from "../../../figures/use-latest.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { ChainDiagram } from "../chain-diagram.tsx";
import { bilingual, languageOptions, oneOf, partnersOf } from "../experiments.ts";
import { Named } from "../parts.tsx";

const initial = { target: "de", links: [] as Omit<LinkChange, "side">[] };
type State = typeof initial;
const targets = partnersOf("en");

const editsOf = ({ links }: State): Edit[] =>
  links.map(({ source, target, linked }) => ({ kind: "link", side: 1, sentence: 0, source, target, linked }));
const toyOf = (state: State) => ({ target: oneOf(targets, state.target), dictionaryTop: undefined });

/** The first dropped link that crosses a kept one, with that one. */
function findLoop(links: LinkView[]): [LinkView, LinkView] | undefined {
  const crosses = (a: LinkView, b: LinkView) => (a.source - b.source) * (a.target - b.target) < 0;
  for (const dropped of links.filter(({ used }) => !used)) {
    const used = links.find((link) => link.used && crosses(link, dropped));
    if (used) return [used, dropped];
  }
}

function Story({ sentence, loop }: { sentence: SentenceView; loop?: LinkView[] }) {
  const [first, second] = (loop?.toSorted((a, b) => a.source - b.source) ?? []).map((link) => ({
    source: sentence.sides[1]?.[link.source]?.word,
    target: sentence.sides[0]?.[link.target]?.word,
  }));
  if (!first || !second) return <>No links cross, so the tags can be chosen in one pass from start to end.</>;
  return (
    <>
      With the dotted link there would be a loop: <i>{second.source}</i> waits for <i>{first.source}</i>,
      which is chosen with <i>{first.target}</i>, which waits for <i>{second.target}</i>, which is chosen with{" "}
      <i>{second.source}</i>.
    </>
  );
}

function View({ state, set }: FigureProps<State>) {
  // Which links are kept depends on this sentence alone, so nothing else is read and nothing is trained.
  const experiment = bilingual({ ...toyOf(state), sentences: 1 }, { warmUp: 0 }, editsOf(state));
  const run = useFigureRun(experiment, { step: 0 });
  const answer = useQuery(run, "sentence", [0]);
  const latest = useLatest(answer && run.overview.value && { answer, sides: run.overview.value.sides });
  const changeLink = ({ source, target, linked }: LinkChange) => {
    const others = state.links.filter((link) => link.source !== source || link.target !== target);
    set({ links: [...others, { source, target, linked }] });
  };

  function pictures() {
    if (!latest || run.refusal.value) return <Waiting refusal={run.refusal.value} />;
    const { answer, sides } = latest;
    const tagged = answer.sides.map((words) =>
      words.map((word) => ({ ...word, tag: word.gold, certainty: undefined })),
    );
    const sentence = { ...answer, sides: tagged };
    const loop = findLoop(sentence.links[0] ?? []);
    return (
      <>
        <div class="hmm-long-words">
          <SentencePair sentence={sentence} sides={sides} onLink={changeLink} />
        </div>
        <ChartFrame
          title="The chains that these links would make"
          howToRead={<Story sentence={sentence} loop={loop} />}
          table={() => sentenceTable(sentence, sides)}
        >
          <ChainDiagram sentence={sentence} names={sides.map(({ name }) => name)} loop={loop} />
        </ChartFrame>
      </>
    );
  }

  return (
    <>
      <div class="hmm-controls no-print">
        <Named name="Translation">
          <Segmented
            label="Translation"
            options={languageOptions(targets)}
            value={oneOf(targets, state.target)}
            onChange={(target) => set({ target, links: [] })}
          />
        </Named>
      </div>
      {pictures()}
    </>
  );
}

export default defineFigure({
  title: "Why crossing links must go",
  task: "Pick “lost” and then “verloren” to cut their link. The loop opens, and three other links come back.",
  initial,
  View,
  playground: (state) => ({ experiment: bilingual(toyOf(state), {}, editsOf(state)), view: { sentence: 0 } }),
});
