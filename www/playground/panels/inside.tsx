// What the model has learned so far, live.
import { signal } from "@preact/signals";
import { ChartFrame } from "../../components/chart-frame.tsx";
import { Segmented } from "../../components/controls.tsx";
import { tracePoints } from "../../components/curves.ts";
import { Facts } from "../../components/facts.tsx";
import { formatCount, formatNumber, formatShare } from "../../components/format.ts";
import { Heatmap, type HeatmapData, heatmapTable } from "../../components/heatmap.tsx";
import { LineChart, seriesTable } from "../../components/line-chart.tsx";
import { Tag } from "../../components/tag.tsx";
import { useQuery } from "../../engine/hooks.ts";
import type { Typical } from "../../engine/types.ts";
import { run, sides, sourceSide, view } from "../store.ts";
import { SpoilLinks } from "./links.tsx";
import { PanelHead, useSide, Waiting } from "./parts/head.tsx";
import { wholeTextMilliseconds } from "./parts/pace.ts";

const topics = [
  ["words", "Typical words"],
  ["transitions", "What follows what"],
  ["coupling", "Linked tags"],
  ["links", "Spoil the links"],
  ["traces", "Traces"],
] as const;
const topic = signal<(typeof topics)[number][0]>(view.peek().panel === "links" ? "links" : "words");

const percentText = (share: number) => (share >= 0.05 ? String(Math.round(share * 100)) : "");

function Shares({
  title,
  howToRead,
  colour,
  ...data
}: HeatmapData & { title: string; howToRead: string; colour: string }) {
  return (
    <ChartFrame title={title} howToRead={howToRead} table={() => heatmapTable(data)}>
      <Heatmap {...data} top={1} colour={colour} cellText={percentText} format={formatShare} />
    </ChartFrame>
  );
}

function TypicalWords({ side }: { side: number }) {
  const profile = useQuery(run, "tagProfile", [side, false], wholeTextMilliseconds);
  if (!profile) return <Waiting />;
  const texts = (list: Typical[], mark = "") => list.slice(0, 6).map(({ text }) => mark + text);
  const rows = profile.tags.map(({ tag, tokens, words, suffixes }) => ({
    tag,
    tokens,
    lists: [texts(words), texts(suffixes, "-").slice(0, 3)],
  }));
  const heads = ["Tag", "Count", "Words", "Endings"];
  return (
    <ChartFrame
      title="Each tag’s typical words and endings"
      howToRead="Counted from the tags that the model gives now. A tag whose words look unrelated has not found its job."
      table={() => [
        heads,
        ...rows.map(({ tag, tokens, lists }) => [tag, tokens, ...lists.map((list) => list.join(" "))]),
      ]}
    >
      <table class="table">
        <thead>
          <tr>
            {heads.map((head) => (
              <th key={head} scope="col">
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ tag, tokens, lists }) => (
            <tr key={tag}>
              <th scope="row">
                <Tag name={tag} />
              </th>
              <td>{formatCount(tokens)}</td>
              {lists.map((list, column) => (
                <td key={column} class="excerpt">
                  {list.flatMap((text) => [<bdi key={text}>{text}</bdi>, " \u2002"])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </ChartFrame>
  );
}

function Transitions({ side }: { side: number }) {
  const matrix = useQuery(run, "tagProfile", [side, false], wholeTextMilliseconds)?.transitions;
  if (!matrix) return <Waiting />;
  return (
    <Shares
      {...matrix}
      values={matrix.shares}
      title="Which tag follows which (transitions)"
      howToRead="Read along a row: after that tag, how often each tag comes next, in per cent."
      rowLabel="This tag"
      columnLabel="is followed by"
      colour="var(--transition)"
    />
  );
}

function Coupling() {
  const source = sourceSide.value;
  const coupling = useQuery(run, "coupling", [source, false], wholeTextMilliseconds);
  const own = useQuery(run, "languageFacts", [0], 5 * wholeTextMilliseconds);
  const links = useQuery(run, "languageFacts", [source], 5 * wholeTextMilliseconds)?.links;
  const [from = "", to = ""] = [source, 0].map((side) => sides.value[side]?.name);
  const nats = (value?: number) => value !== undefined && formatNumber(value);
  if (!coupling) return <Waiting />;
  if (coupling.matrix.rows.length === 0) {
    return <p class="hint">{from} has no tags here. Choose a model that learns both languages.</p>;
  }
  return (
    <>
      <Shares
        {...coupling.matrix}
        values={coupling.matrix.shares}
        title="Which tags go together over a link (coupling)"
        howToRead={`Read along a row: the tag at the other end of a link, in per cent, ${coupling.learned ? "as the model believes" : "counted from the present tags"}.`}
        rowLabel={from}
        columnLabel={to}
        colour="var(--coupling)"
      />
      <Facts
        facts={[
          [nats(own?.tagsPerToken), `tags that the dictionary allows a ${to} word, on average`],
          [
            nats(own?.trigramEntropy),
            "nats of doubt about a right tag, given the two before (trigram entropy)",
          ],
          [nats(links?.targetEntropy), `nats of doubt, given the linked ${from} tag (cross-lingual entropy)`],
        ]}
      />
    </>
  );
}

function explainTrace(name: string): string {
  if (name.includes("acceptance"))
    return "The share of proposed changes that were accepted. Near 0, the parameters are stuck.";
  if (name.includes("prior"))
    return "Inferred from the text. The smaller it is, the more lopsided the distributions that it expects.";
  if (name.includes("gradient"))
    return "How steep the objective still is. Near 0, there is nothing left to learn.";
  return "As the model reports it at each step. A level line means that it has settled.";
}

function Traces() {
  const curve = run.curve.value;
  const names = curve.at(-1)?.traces.map(({ name }) => name);
  if (!names) return <Waiting />;
  if (names.length === 0) return <p class="hint">This model learns in one step, and so has no traces.</p>;
  return (
    <div class="side-by-side">
      {names.map((name) => {
        const title = name.replace(/^./, (first) => first.toUpperCase());
        const series = [{ name: "Now", points: tracePoints(curve, name) }];
        return (
          <ChartFrame
            key={name}
            title={title}
            howToRead={explainTrace(name)}
            table={() => seriesTable(series, "Step", title)}
          >
            <LineChart series={series} xLabel="Step" yLabel={title} height={160} />
          </ChartFrame>
        );
      })}
    </div>
  );
}

export default function InsidePanel() {
  const [side, languages] = useSide();
  const offered = topics.filter(
    ([name]) => (name !== "coupling" && name !== "links") || sides.value.length > 1,
  );
  const shown = offered.some(([name]) => name === topic.value) ? topic.value : "words";
  const choose = (name: typeof shown) => {
    topic.value = name;
  };
  return (
    <div class="stack">
      <PanelHead>
        <Segmented label="Topic" options={offered} value={shown} onChange={choose} />
        {(shown === "words" || shown === "transitions") && languages}
      </PanelHead>
      {shown === "words" && <TypicalWords side={side} />}
      {shown === "transitions" && <Transitions side={side} />}
      {shown === "coupling" && <Coupling />}
      {shown === "links" && <SpoilLinks />}
      {shown === "traces" && <Traces />}
    </div>
  );
}
