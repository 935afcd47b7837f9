import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Check } from "../../components/controls.tsx";
import { plural } from "../../components/format.ts";
import { Problem } from "../../components/problem.tsx";
import { engine } from "../../engine/engine.ts";
import { useQuery } from "../../engine/hooks.ts";
import { type Refusal, toRefusal } from "../../engine/refusal.ts";
import type { Edit } from "../../engine/types.ts";
import { closeDialog, edit, run, showSentence, sides, view } from "../store.ts";

/** A space inside a word is shown as a no-break space, which parts no words. */
const spelt = (word: string) => word.replaceAll(" ", "\u00a0");
const lineOf = (words: string[]) => words.map(spelt).join(" ");

/** The words exactly as typed. */
function wordsOf(text: string, former: string[]): string[] {
  const pieces = text.split(/[ \t\r\n\u3000]+/).filter((piece) => piece.trim());
  return pieces.map((piece) => former.find((word) => spelt(word) === piece) ?? piece.normalize());
}

/** The one stretch that was split or joined, as its side, its old words and its new ones. */
function recut(former: string[][], typed: string[][]): [number, string[], string[]] | undefined {
  const changed = [...typed.keys()].filter(
    (side) => lineOf(typed[side] ?? []) !== lineOf(former[side] ?? []),
  );
  const [side = 0] = changed;
  const [from, to] = [[...(former[side] ?? [])], [...(typed[side] ?? [])]];
  if (changed.length !== 1 || from.length === to.length) return undefined;
  while (from.length > 0 && from[0] === to[0]) for (const words of [from, to]) words.shift();
  while (from.length > 0 && from.at(-1) === to.at(-1)) for (const words of [from, to]) words.pop();
  return from.length > 0 && to.length > 0 ? [side, from, to] : undefined;
}

/** A sentence in every language. `former` holds its words on each side, and is empty for a new one. */
export function SentenceForm({ index, former }: { index: number; former: string[][] }) {
  const [texts, setTexts] = useState(sides.value.map((_, side) => lineOf(former[side] ?? [])));
  const [everywhere, setEverywhere] = useState(false);
  const [refusal, setRefusal] = useState<Refusal>();
  const form = useRef<HTMLFormElement>(null);
  const isNew = former.length === 0;
  const typed = texts.map((text, side) => wordsOf(text, former[side] ?? []));
  const change = isNew ? undefined : recut(former, typed);
  const isHere = (edit: Edit) => edit.kind === "sentence" && edit.sentence === index;
  const others = useQuery(run, "retokenising", change, 300)?.filter((edit) => !isHere(edit)).length ?? 0;

  useLayoutEffect(() => {
    const { side = 0, position = 0 } = view.peek().word ?? {};
    const field = form.current?.querySelectorAll("textarea")[side];
    const end = lineOf(former[side]?.slice(0, position + 1) ?? []).length;
    field?.focus();
    field?.setSelectionRange(end, end);
  }, []);

  async function apply() {
    const words = isNew
      ? await Promise.all(texts.map((text) => engine.call("tokenise", text.normalize())))
      : typed;
    const here: Edit = { kind: "sentence", sentence: index, words };
    if (!change || !everywhere || others === 0) {
      return edit(here, `Sentence ${index + 1} ${isNew ? "added" : "rewritten"}.`);
    }
    const found = await run.call("retokenising", ...change);
    const edits = found.some(isHere) ? found : [here, ...found];
    const said = `“${change[1].join(" ")}” is now “${change[2].join(" ")}” in ${plural(edits.length, "sentence")}.`;
    return edit({ kind: "group", edits }, said);
  }

  async function save(event: Event) {
    event.preventDefault();
    const refused = await apply().catch(toRefusal);
    if (refused) return setRefusal(refused);
    closeDialog();
    showSentence(index);
  }

  return (
    <form ref={form} class="stack" onSubmit={save}>
      {sides.value.map(({ name }, side) => (
        <label key={side} class="field">
          {name}
          <textarea
            class="input sentence-input"
            dir="auto"
            rows={(former[side]?.length ?? 0) > 14 ? 4 : 2}
            required={side === 0}
            spellcheck={false}
            value={texts[side]}
            onInput={(event) => setTexts(texts.with(side, event.currentTarget.value))}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.isComposing) return;
              event.preventDefault();
              form.current?.requestSubmit();
            }}
          />
        </label>
      ))}
      <p class="hint">
        {isNew
          ? "Punctuation is split from words for you."
          : "Words are parted at the spaces, exactly as you type them: add one to split a word, or delete one to join two. Words that stay keep their tags and links."}{" "}
        You can undo it.
      </p>
      {change && others > 0 && (
        <Check
          label={`Do the same to “${change[1].join(" ")}” in ${plural(others, "other sentence")}`}
          checked={everywhere}
          onChange={setEverywhere}
        />
      )}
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
