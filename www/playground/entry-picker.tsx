import { useEffect, useState } from "preact/hooks";
import { formatList } from "../components/format.ts";
import { tagChoices } from "../components/tag-choices.ts";
import { TagPicker } from "../components/tag-picker.tsx";
import { edit, sides } from "./store.ts";

/** A word's dictionary entry as tick boxes. Each press is an edit. */
export function EntryPicker({ side, word, entry }: { side: number; word: string; entry: string[] }) {
  // Shown at once, so that a second click builds on the first while the engine is still busy with it.
  const [sent, setSent] = useState<string[]>();
  useEffect(() => setSent(undefined), [side, word, entry.join()]);
  const listed = sent ?? entry;
  const toggle = async (tag: string, wanted: boolean) => {
    const tags = wanted ? [...listed, tag] : listed.filter((other) => other !== tag);
    const said = tags.length > 0 ? `is now listed as ${formatList(tags)}` : "is no longer in the dictionary";
    setSent(tags);
    const refusal = await edit({ kind: "entry", side, word, tags }, `“${word}” ${said}.`);
    // A capitalised word whose entry is removed may fall back on the same entry in lower case.
    if (refusal || tags.length === 0) setSent(undefined);
  };
  return (
    <TagPicker
      label="Dictionary entry"
      several
      tags={tagChoices(sides.value[side] ?? { tags: [] }).map(({ tag }) => tag)}
      chosen={listed}
      onToggle={toggle}
    />
  );
}
