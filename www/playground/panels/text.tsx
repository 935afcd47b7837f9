// The text, a page of sentences at a time.
import { useEffect, useState } from "preact/hooks";
import { formatCount, isRightToLeft, withoutOverrides } from "../../components/format.ts";
import { IconButton } from "../../components/icon.tsx";
import { tagStyle } from "../../components/tag.tsx";
import { isWrong } from "../../components/word.tsx";
import { useQuery } from "../../engine/hooks.ts";
import { run, sentenceIndex, showSentence, sides, sourceSide } from "../store.ts";
import { HitList } from "./parts/hits.tsx";
import "./text.css";

const pageSize = 8;
const refreshMilliseconds = 500;

function Line({ index }: { index: number }) {
  const sentence = useQuery(run, "sentence", [index], refreshMilliseconds);
  const words = sentence?.sides[0] ?? [];
  const translation =
    sourceSide.value > 0 && sentence?.sides[sourceSide.value]?.map(({ word }) => word).join(" ");
  const marksErrors = !sides.value[0]?.induced;
  return (
    <li>
      <button type="button" aria-current={index === sentenceIndex.value} onClick={() => showSentence(index)}>
        <span class="hint number">{formatCount(index + 1)}</span>
        <span class="text-words" dir={isRightToLeft(words.map(({ word }) => word)) ? "rtl" : "ltr"}>
          {words.map((word, position) => (
            <span key={position} class={word.before ? "tinted changed" : "tinted"} style={tagStyle(word.tag)}>
              <bdi class={marksErrors && isWrong(word) ? "wrong" : undefined}>{word.word}</bdi>{" "}
              <small>{word.tag ?? "?"}</small>{" "}
            </span>
          ))}
        </span>
        <span class="hint translation" dir="auto">
          {withoutOverrides(translation || "")}
        </span>
      </button>
    </li>
  );
}

function Pages() {
  const count = run.overview.value?.sentences ?? 0;
  const pages = Math.max(1, Math.ceil(count / pageSize));
  const current = Math.floor(sentenceIndex.value / pageSize);
  const [wanted, setPage] = useState(current);
  useEffect(() => setPage(current), [current]);
  const page = Math.min(wanted, pages - 1);
  const [first, end] = [page * pageSize, Math.min(count, (page + 1) * pageSize)];
  const { hasGold, induced } = sides.value[0] ?? {};

  return (
    <div class="text-panel">
      <div class="row">
        <p class="hint">
          Pick a sentence to work on it.{hasGold && !induced && " A wavy line marks a wrong tag."}
        </p>
        <div class="pager">
          <IconButton
            icon="previous"
            label="Previous page"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          <input
            type="range"
            aria-label="Page"
            min={1}
            max={pages}
            value={page + 1}
            onInput={(event) => setPage(event.currentTarget.valueAsNumber - 1)}
          />
          <IconButton
            icon="next"
            label="Next page"
            disabled={end === count}
            onClick={() => setPage(page + 1)}
          />
        </div>
      </div>
      <ol>
        {Array.from({ length: end - first }, (_, row) => (
          <Line key={row} index={first + row} />
        ))}
      </ol>
    </div>
  );
}

export default function TextPanel() {
  const [query, setQuery] = useState("");
  return (
    <div class="stack">
      <input
        type="search"
        class="input narrow no-print"
        dir="auto"
        aria-label="Find a sentence"
        placeholder="Find a sentence, in any of its languages"
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
      />
      {query.trim() ? (
        <HitList method="search" args={[query]} none="No sentence has those words. Try fewer." />
      ) : (
        <Pages />
      )}
    </div>
  );
}
