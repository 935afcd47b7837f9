import { useState } from "preact/hooks";
import { Problem } from "../../components/problem.tsx";
import { engine } from "../../engine/engine.ts";
import { type Refusal, toRefusal } from "../../engine/refusal.ts";
import { closeDialog, edit, showSentence, sides } from "../store.ts";

/** Splits what is new, and leaves alone the words that were there, however they had been split. */
async function split(text: string, former: string[]): Promise<string[]> {
  if (text === former.join(" ")) return former;
  const pieces = text.normalize().match(/\S+/g) ?? [];
  const words = pieces.map((piece) => (former.includes(piece) ? [piece] : engine.call("tokenise", piece)));
  return (await Promise.all(words)).flat();
}

/** A sentence in every language. `former` holds its words on each side, and is empty for a new one. */
export function SentenceForm({ index, former }: { index: number; former: string[][] }) {
  const [texts, setTexts] = useState(sides.value.map((_, side) => former[side]?.join(" ") ?? ""));
  const [refusal, setRefusal] = useState<Refusal>();
  const isNew = former.length === 0;

  async function save(event: Event) {
    event.preventDefault();
    const said = `Sentence ${index + 1} ${isNew ? "added" : "rewritten"}.`;
    const refused = await Promise.all(texts.map((text, side) => split(text, former[side] ?? []))).then(
      (words) => edit({ kind: "sentence", sentence: index, words }, said),
      toRefusal,
    );
    if (refused) return setRefusal(refused);
    closeDialog();
    showSentence(index);
  }

  return (
    <form class="stack" onSubmit={save}>
      {sides.value.map(({ name }, side) => (
        <label key={side} class="field">
          {name}
          <textarea
            class="input sentence-input"
            dir="auto"
            rows={2}
            required={side === 0}
            spellcheck={false}
            value={texts[side]}
            onInput={(event) => setTexts(texts.with(side, event.currentTarget.value))}
          />
        </label>
      ))}
      <p class="hint">
        {isNew ? "Punctuation is split from words for you." : "Words that stay keep their tags and links."}{" "}
        You can correct links and tags afterwards, and undo it all.
      </p>
      {refusal && <Problem refusal={refusal} />}
      <div class="dialog-buttons">
        <button type="button" class="button" onClick={closeDialog}>
          Cancel
        </button>
        <button type="submit" class="button primary">
          {isNew ? "Add" : "Save"}
        </button>
      </div>
    </form>
  );
}
