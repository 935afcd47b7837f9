import { useRef } from "preact/hooks";
import { ExportMenu } from "../components/chart-frame.tsx";
import { Segmented } from "../components/controls.tsx";
import { Icon } from "../components/icon.tsx";
import { Lattice, latticeTable } from "../components/lattice.tsx";
import { LinkMatrix } from "../components/link-matrix.tsx";
import { Menu } from "../components/menu.tsx";
import { SentencePager } from "../components/sentence-pager.tsx";
import { type LinkChange, SentencePair, sentenceTable } from "../components/sentence-pair.tsx";
import { useQuery } from "../engine/hooks.ts";
import type { SentenceView } from "../engine/types.ts";
import { EditLine } from "./edit-line.tsx";
import { approachInspector, Inspector } from "./inspector.tsx";
import { constrained, modelOf } from "./models.ts";
import {
  edit,
  openDialog,
  run,
  sentenceIndex,
  setView,
  sides,
  sourceSide,
  type View,
  view,
} from "./store.ts";
import "./sentence-card.css";

function layoutsOnOffer(): (readonly [View["layout"], string])[] {
  const hasLattice = constrained.includes(modelOf(run.experiment.value.settings));
  return [
    ["arcs", "Arcs"],
    ...(sides.value.length > 1 ? [["matrix", "Matrix"] as const] : []),
    ...(hasLattice ? [["lattice", "Lattice"] as const] : []),
  ];
}

function changeLink(sentence: SentenceView, change: LinkChange) {
  const words = [sentence.sides[change.side]?.[change.source], sentence.sides[0]?.[change.target]];
  const pair = words.map((view) => `“${view?.word}”`).join(" and ");
  edit(
    { kind: "link", sentence: sentence.index, ...change },
    `${change.linked ? "Linked" : "Unlinked"} ${pair}.`,
  );
}

interface DrawingProps {
  sentence: SentenceView;
  layout: View["layout"];
  source: number;
}

function Drawing({ sentence, layout, source }: DrawingProps) {
  const target = sentence.sides[0] ?? [];
  if (layout === "lattice") {
    return (
      <div class="stack">
        <Lattice words={target} tags={sides.value[0]?.tags ?? []} />
        <p class="hint">
          Each path from the first word to the last is a tagging that the constraints allow. The bold one is
          the model’s choice.
        </p>
      </div>
    );
  }
  if (layout === "matrix") {
    return (
      <div class="stack">
        <LinkMatrix
          source={sentence.sides[source] ?? []}
          target={target}
          links={sentence.links[source - 1] ?? []}
          sourceName={sides.value[source]?.name ?? ""}
          targetName={sides.value[0]?.name ?? ""}
          onLink={(from, to, linked) =>
            changeLink(sentence, { side: source, source: from, target: to, linked })
          }
        />
        <p class="hint">
          Click a square to link or unlink its two words. ● is a link, × crosses another, ◆ is yours; the
          model ignores grey ones.
        </p>
      </div>
    );
  }
  return (
    <SentencePair
      sentence={sentence}
      sides={sides.value}
      source={source}
      selected={view.value.word}
      showGold
      onSelect={(word, held) => {
        setView({ word });
        if (!held) approachInspector();
      }}
      onLink={(change) => changeLink(sentence, change)}
    />
  );
}

/** The centre of the playground: one sentence pair, the word that is asked about, and the latest edit. */
export function SentenceCard() {
  const sentence = useQuery(run, "sentence", [sentenceIndex.value]);
  const drawing = useRef<HTMLDivElement>(null);
  const layouts = layoutsOnOffer();
  const layout = layouts.find(([name]) => name === view.value.layout)?.[0] ?? "arcs";
  const source = sourceSide.value;
  const sources = sides.value.slice(1).map(({ name }, index) => [index + 1, name] as const);
  const table = () => {
    if (!sentence) return [];
    if (layout === "lattice") return latticeTable(sentence.sides[0] ?? [], sides.value[0]?.tags ?? []);
    return sentenceTable(sentence, sides.value);
  };

  return (
    <section class="card sentence-card" aria-label="Sentence">
      <div id="sentence" class="stack">
        <div class="row sentence-tools no-print">
          <SentencePager
            index={sentenceIndex.value}
            count={run.overview.value?.sentences ?? 1}
            go={(sentence) => setView({ sentence, word: undefined })}
          />
          {sentence?.heldOut && <span class="hint">Held out: scored, not trained on</span>}
          <div class="row sentence-views">
            {sources.length > 1 && layout !== "lattice" && (
              <Segmented
                label="Translation"
                options={sources}
                value={source}
                onChange={(source) => setView({ source })}
              />
            )}
            {layouts.length > 1 && (
              <Segmented
                label="View"
                options={layouts}
                value={layout}
                onChange={(layout) => setView({ layout })}
              />
            )}
          </div>
          <Menu face={<Icon name="edit" />} label="Edit the text" class="button quiet round">
            <button type="button" onClick={() => openDialog("edit-sentence")}>
              Edit this sentence
            </button>
            <button type="button" onClick={() => openDialog("add-sentence")}>
              Add a sentence
            </button>
          </Menu>
          <ExportMenu title={`Sentence ${sentenceIndex.value + 1}`} of={drawing} table={table} />
        </div>
        <div class="drawing" ref={drawing}>
          {sentence && sides.value.length > 0 ? (
            <Drawing sentence={sentence} layout={layout} source={source} />
          ) : (
            <p class="hint waiting">
              {run.refusal.value ? "Nothing can be trained yet. See the message above." : "Reading the text…"}
            </p>
          )}
        </div>
      </div>
      {sentence && view.value.word && sentence.index === sentenceIndex.value && (
        <Inspector sentence={sentence} place={view.value.word} />
      )}
      <EditLine />
    </section>
  );
}
