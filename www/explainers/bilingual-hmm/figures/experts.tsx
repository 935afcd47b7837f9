import { ChartFrame } from "../../../components/chart-frame.tsx";
import { Check } from "../../../components/controls.tsx";
import { formatShare } from "../../../components/format.ts";
import { Heatmap, heatmapTable } from "../../../components/heatmap.tsx";
import { engine } from "../../../engine/engine.ts";
import { trainInPool } from "../../../engine/pool.ts";
import type { Matrix } from "../../../engine/types.ts";
import { defineFigure, type FigureProps, useFigureWork } from "../../../figures/figure.ts";
import { useLatest } from "../../../figures/use-latest.ts";
import { Waiting } from "../../../figures/waiting.tsx";
import { oneOf, wholeDictionary } from "../experiments.ts";
import "../figures.css";

const initial = { englishAfter: "DET", serbianAfter: "VERB", coupled: true };
type State = typeof initial;

/** The pictures leave the rarer tags out; the product does not. */
const shown = ["NOUN", "VERB", "ADJ", "ADV", "PRON", "ADP"];
/** After "", an expert has no opinion. */
const contexts = ["", ...shown, "DET", "CONJ"];

/** Each language's transitions, and the coupling. */
type Tables = [serbian: Matrix, english: Matrix, coupling: Matrix];

const learn = (signal: AbortSignal): Promise<Tables> =>
  trainInPool(
    wholeDictionary,
    async (session) => [
      (await session.call("tagProfile", 0, false)).transitions,
      (await session.call("tagProfile", 1, false)).transitions,
      (await session.call("coupling", 1, false)).matrix,
    ],
    { signal },
  );

/** The three experts and their product, each over the shown pairs of tags. */
async function consult([serbian, english, { rows, columns, values }]: Tables, state: State) {
  const opinion = (table: Matrix, after: string, tags: string[]) =>
    tags.map(
      (tag) => table.shares[table.rows.indexOf(after)]?.[table.columns.indexOf(tag)] ?? 1 / tags.length,
    );
  const source = opinion(english, oneOf(contexts, state.englishAfter), rows);
  const target = opinion(serbian, oneOf(contexts, state.serbianAfter), columns);
  const coupling = state.coupled
    ? values
    : rows.map(() => columns.map(() => 1 / rows.length / columns.length));
  const product = await engine.call("productOfExperts", source, target, coupling);
  const grid = (value: (x: number, y: number) => number | undefined) => ({
    rows: shown,
    columns: shown,
    rowLabel: "English",
    columnLabel: "Serbian",
    values: shown.map((x) => shown.map((y) => value(rows.indexOf(x), columns.indexOf(y)) ?? 0)),
  });
  return {
    english: grid((x) => source[x]),
    serbian: grid((_, y) => target[y]),
    coupling: grid((x, y) => coupling[x]?.[y]),
    product: grid((x, y) => product[x]?.[y]),
  };
}

function After({ name, value, onChange }: { name: string; value: string; onChange: (tag: string) => void }) {
  return (
    <select
      class="input"
      aria-label={`The ${name} tag before`}
      value={oneOf(contexts, value)}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {contexts.map((tag) => (
        <option key={tag} value={tag}>
          {tag ? `after ${tag}` : "no opinion"}
        </option>
      ))}
    </select>
  );
}

const percent = (value: number) => (value < 0.005 ? "" : String(Math.round(value * 100)));

function View({ state, set }: FigureProps<State>) {
  const learned = useFigureWork<Tables>((report, signal) => learn(signal).then(report), []);
  const { result, refusal } = useFigureWork<Awaited<ReturnType<typeof consult>>>(
    async (report) => learned.result && report(await consult(learned.result, state)),
    [state, learned.done],
  );
  const grids = useLatest(result);
  if (!grids || refusal) return <Waiting refusal={learned.refusal ?? refusal} />;

  const look = { cellText: percent, format: formatShare };
  const [transition, coupling] = ["var(--transition)", "var(--coupling)"];
  return (
    <ChartFrame
      title="Which two tags come next?"
      howToRead="A cell is a pair of tags, with its probability in per cent. A blank is near zero, and sinks its pair, unless every other pair has one too."
      table={() => heatmapTable(grids.product)}
    >
      <div class="hmm-experts">
        <div>
          <p class="hmm-expert-name" style={{ color: transition }}>
            English transition
          </p>
          <After
            name="English"
            value={state.englishAfter}
            onChange={(englishAfter) => set({ englishAfter })}
          />
          <Heatmap {...grids.english} {...look} colour={transition} top={1} />
        </div>
        <div>
          <p class="hmm-expert-name" style={{ color: transition }}>
            × Serbian transition
          </p>
          <After
            name="Serbian"
            value={state.serbianAfter}
            onChange={(serbianAfter) => set({ serbianAfter })}
          />
          <Heatmap {...grids.serbian} {...look} colour={transition} top={1} />
        </div>
        <div>
          <p class="hmm-expert-name" style={{ color: coupling }}>
            × Coupling
          </p>
          <Check label="Has an opinion" checked={state.coupled} onChange={(coupled) => set({ coupled })} />
          <Heatmap {...grids.coupling} {...look} colour={coupling} top={0.4} />
        </div>
        <div>
          <p class="hmm-expert-name">→ Their product</p>
          <p class="hint">rescaled to sum to 100</p>
          <Heatmap {...grids.product} {...look} top={1} />
        </div>
      </div>
    </ChartFrame>
  );
}

export default defineFigure({
  title: "A product of three experts",
  task: "Take away the coupling’s opinion, and watch Serbian’s doubt come back. Restore it, and put English after PRON, where it wants a verb. Can Serbian, after ADP, veto that?",
  initial,
  View,
  playground: () => ({ experiment: wholeDictionary }),
});
