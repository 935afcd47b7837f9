// Where the model goes wrong, or with no gold tags, where it may.
import { signal } from "@preact/signals";
import { Segmented } from "../../../components/controls.tsx";
import { sides } from "../../store.ts";
import { PanelHead, useSide } from "../parts/head.tsx";
import { HitList } from "../parts/hits.tsx";
import { Calibration, Confusions } from "./confusions.tsx";
import { DictionaryAnalyses } from "./dictionary-analyses.tsx";

const topics = [
  ["confusions", "Mistakes"],
  ["doubts", "Doubts"],
  ["dictionary", "The dictionary’s part"],
] as const;
type Topic = (typeof topics)[number][0];
const topic = signal<Topic>();

export default function ErrorsPanel() {
  const [side, languages] = useSide();
  const hasGold = sides.value[side]?.hasGold;
  const offered = topics.slice(hasGold ? 0 : 1);
  const shown = offered.find(([name]) => name === topic.value)?.[0] ?? (hasGold ? "confusions" : "doubts");
  const choose = (name: Topic) => {
    topic.value = name;
  };
  return (
    <div class="stack">
      <PanelHead>
        <Segmented label="Topic" options={offered} value={shown} onChange={choose} />
        {languages}
      </PanelHead>
      {shown === "confusions" && <Confusions key={side} side={side} />}
      {shown === "doubts" && (
        <>
          <p class="hint">
            {!hasGold && "This text has no right tags to compare with. "}The sentences that the model is least
            sure of, each at its most doubtful word. Pick one to look closer.
          </p>
          <HitList method="leastCertain" args={[side]} none="There are no words." />
          {hasGold && <Calibration side={side} />}
        </>
      )}
      {shown === "dictionary" && <DictionaryAnalyses side={side} />}
    </div>
  );
}
