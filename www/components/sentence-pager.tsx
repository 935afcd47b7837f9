import { useLayoutEffect, useRef } from "preact/hooks";
import { formatCount } from "./format.ts";
import { IconButton } from "./icon.tsx";

interface SentencePagerProps {
  /** From 0. */
  index: number;
  count: number;
  go: (index: number) => void;
}

/** Steps through the sentences, or goes to one by its number. */
export function SentencePager({ index, count, go }: SentencePagerProps) {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current) field.current.value = String(index + 1);
  }, [index]);
  return (
    <div class="pager">
      <IconButton icon="previous" label="Previous sentence" onClick={() => go((index + count - 1) % count)} />
      <input
        ref={field}
        class="input number"
        type="text"
        inputMode="numeric"
        aria-label="Sentence"
        style={{ width: `${String(count).length + 2}ch` }}
        onChange={({ currentTarget: input }) => {
          const typed = Math.max(1, Math.min(count, Number.parseInt(input.value, 10) || index + 1));
          input.value = String(typed);
          go(typed - 1);
        }}
      />
      <span class="hint number">of {formatCount(count)}</span>
      <IconButton icon="next" label="Next sentence" onClick={() => go((index + 1) % count)} />
    </div>
  );
}
