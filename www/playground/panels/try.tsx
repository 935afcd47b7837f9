// Tags a sentence as it is typed.
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { ChartFrame } from "../../components/chart-frame.tsx";
import { Segmented } from "../../components/controls.tsx";
import { SentencePair, sentenceTable } from "../../components/sentence-pair.tsx";
import { useQuery } from "../../engine/hooks.ts";
import { run, sides } from "../store.ts";

/** Kept while another panel is open. */
const typed = signal("");
const mostLetters = 1000;

export default function TryPanel() {
  const [wanted, setSide] = useState(0);
  const learned = sides.value.flatMap(({ name, learned }, side) => (learned ? [[side, name] as const] : []));
  const side = sides.value[wanted]?.learned ? wanted : 0;
  const language = sides.value.slice(side, side + 1);
  const text = typed.value.trim().normalize();
  const words = useQuery(run, "tag", text ? [side, text] : undefined, 250);
  const sentence = words && { index: 0, heldOut: false, checked: false, sides: [words], links: [] };

  return (
    <div class="stack">
      {learned.length > 1 && (
        <div class="row">
          <Segmented label="Language" options={learned} value={side} onChange={setSide} />
        </div>
      )}
      <label class="field">
        Type a sentence in {language[0]?.name}
        <input
          class="input sentence-input"
          dir="auto"
          maxLength={mostLetters}
          spellcheck={false}
          value={typed.value}
          onInput={(event) => {
            typed.value = event.currentTarget.value;
          }}
        />
      </label>
      {sentence ? (
        <ChartFrame
          title="Your sentence, tagged"
          howToRead="The model tags it without a translation. A longer bar means that it is surer."
          table={() => sentenceTable(sentence, language)}
        >
          <SentencePair sentence={sentence} sides={language} hideKey />
        </ChartFrame>
      ) : (
        <p class="hint">
          {text
            ? "The tags appear once training has begun."
            : "It is tagged as you type, with no translation needed."}
        </p>
      )}
    </div>
  );
}
