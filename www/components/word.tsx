import type { WordView } from "../engine/types.ts";
import { formatShare } from "./format.ts";
import { Icon } from "./icon.tsx";
import { tagMeaning, tagStyle } from "./tag.tsx";

export const isWrong = ({ tag, gold, given }: WordView) => Boolean(tag && gold && !given && tag !== gold);

/** All that a word's looks say, for a screen reader. */
export function describeWord(view: WordView, partners: string[], showGold: boolean): string {
  const { word, tag, certainty, pinned, given, before, gold } = view;
  return [
    word,
    tag ?? "no tag yet",
    pinned ? "pinned" : given ? "given" : typeof certainty === "number" && `${formatShare(certainty)} sure`,
    before && `was ${before}`,
    showGold && isWrong(view) && `should be ${gold}`,
    partners.length > 0 && `linked to ${partners.join(" and ")}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** A word over its tag, a bar for the model's certainty, and a note if it is wrong or has changed. */
export function WordFace({ view, showGold }: { view: WordView; showGold: boolean }) {
  const { word, tag, certainty, pinned, given, before, gold } = view;
  const wrong = showGold && isWrong(view);
  return (
    <>
      <span class="word-text" dir="auto">
        {word}
      </span>
      <span class="word-label tinted" style={tagStyle(tag)} dir="ltr">
        <span class={wrong ? "tag struck" : "tag"} title={tag ? tagMeaning(tag) : undefined}>
          {pinned && <Icon name="pin" />}
          {tag ?? "?"}
        </span>
        <span class={given || pinned || typeof certainty !== "number" ? "certainty absent" : "certainty"}>
          <span style={{ scale: `${certainty ?? 0} 1` }} />
        </span>
      </span>
      <span class={wrong ? "word-note gold tinted" : "word-note"} style={tagStyle(gold)} dir="ltr">
        {wrong ? `✓${gold}` : before && `was ${before}`}
      </span>
    </>
  );
}
