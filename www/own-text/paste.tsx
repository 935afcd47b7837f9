// Texts that are typed or pasted side by side.
import { signal } from "@preact/signals";
import { plural } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { addInputs, type NewInput } from "./input-store.ts";

const empty = { language: "", text: "" };
/** The target, and then its translations. */
const boxes = signal([empty, empty]);

const wordList = signal("");

const titleOf = (side: number) => ["text", "translation"][side] ?? `translation ${side}`;
const countLines = (text: string) => (text.trim() ? text.trimEnd().split("\n").length : 0);

function use(event: Event) {
  event.preventDefault();
  const isAlone = boxes.value.filter(({ text }) => text.trim()).length === 1;
  const pasted = boxes.value.flatMap(({ language, text }, side): NewInput[] => {
    if (!text.trim()) return [];
    // One box alone may hold anything: two columns of a spreadsheet, or a word list.
    const role = isAlone && side === 0 ? undefined : side === 0 ? "target" : "source";
    const options = { role, language: language.trim() || undefined } as const;
    return [{ name: `Pasted ${titleOf(side)}`, blob: new Blob([text]), options, origin: "paste" }];
  });
  if (wordList.value.trim()) {
    const blob = new Blob([wordList.value]);
    pasted.push({ name: "Pasted word list", blob, options: { role: "dictionary" }, origin: "paste" });
  }
  addInputs(pasted, ({ origin }) => origin === "paste");
}

function Box({ side }: { side: number }) {
  const { language, text } = boxes.value[side] ?? empty;
  const set = (change: Partial<typeof empty>) => {
    boxes.value = boxes.value.with(side, { language, text, ...change });
  };
  const title = side === 0 ? "Text in the language to learn" : `Its ${titleOf(side)}`;
  return (
    <div class="field">
      <label class="field">
        {title}
        <textarea
          class="input"
          dir="auto"
          rows={9}
          wrap="off"
          spellcheck={false}
          placeholder={
            side === 0
              ? "Hunden sover.\nVi läser en bok."
              : side === 1
                ? "The dog is asleep.\nWe are reading a book."
                : ""
          }
          value={text}
          onInput={(event) => set({ text: event.currentTarget.value })}
        />
      </label>
      <div class="paste-foot">
        <input
          class="input"
          dir="auto"
          aria-label={`Language of the ${titleOf(side)}`}
          placeholder="Its language"
          value={language}
          onInput={(event) => set({ language: event.currentTarget.value })}
        />
        <span class="hint number">{plural(countLines(text), "line")}</span>
      </div>
    </div>
  );
}

function WordList() {
  return (
    <div class="field">
      <label class="field">
        A word list, if you have one
        <textarea
          class="input"
          dir="auto"
          rows={9}
          wrap="off"
          spellcheck={false}
          placeholder={"hunden NOUN\nen DET NUM"}
          value={wordList.value}
          onInput={(event) => {
            wordList.value = event.currentTarget.value;
          }}
        />
      </label>
      <p class="hint">A word and the tags that it may take, on each line.</p>
    </div>
  );
}

export function Paste() {
  const isEmpty = !wordList.value.trim() && boxes.value.every(({ text }) => !text.trim());
  const addBox = () => {
    boxes.value = [...boxes.value, empty];
  };
  return (
    <form class="stack" onSubmit={use}>
      <p class="hint">
        A story and its translation, or a sentence on each line with its translation on the same line of the
        other box.
      </p>
      <div class="paste-boxes">
        {boxes.value.map((_, side) => (
          <Box key={side} side={side} />
        ))}
        <WordList />
      </div>
      <div class="dialog-buttons">
        <button type="button" class="button quiet" onClick={addBox}>
          <Icon name="plus" />
          Another translation
        </button>
        <button type="submit" class="button primary" disabled={isEmpty}>
          Use these texts
        </button>
      </div>
    </form>
  );
}
