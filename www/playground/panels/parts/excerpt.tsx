import { isRightToLeft } from "../../../components/format.ts";

/** Words shown on each side of the one that matters. */
const reach = 9;

/** One word in its sentence. */
export function Excerpt({ words, position }: { words: string[]; position: number }) {
  const [start, end] = [Math.max(0, position - reach), position + reach + 1];
  return (
    <span class="excerpt" dir={isRightToLeft(words) ? "rtl" : "ltr"}>
      {start > 0 && "… "}
      {words.slice(start, end).map((word, index) => (
        <>
          {start + index === position ? (
            <mark>
              <bdi>{word}</bdi>
            </mark>
          ) : (
            <bdi>{word}</bdi>
          )}{" "}
        </>
      ))}
      {end < words.length && "…"}
    </span>
  );
}
