import { useEffect, useState } from "preact/hooks";
import { formatCount } from "./format.ts";
import { IconButton } from "./icon.tsx";

/** The offset into a list, which goes back to 0 whenever the list is another. */
export function useOffset(list: unknown) {
  const [offset, setOffset] = useState(0);
  useEffect(() => setOffset(0), [JSON.stringify(list)]);
  return [offset, setOffset] as const;
}

interface PagerProps {
  /** What is listed, in the plural. */
  of: string;
  offset: number;
  size: number;
  total: number;
  onTurn: (offset: number) => void;
}

export function Pager({ of, offset, size, total, onTurn }: PagerProps) {
  if (total <= size && offset === 0) return null;
  const end = Math.min(total, offset + size);
  return (
    <div class="pager no-print">
      <IconButton
        icon="previous"
        label={`Previous ${of}`}
        disabled={offset === 0}
        onClick={() => onTurn(Math.max(0, offset - size))}
      />
      <span class="hint number">
        {formatCount(Math.min(offset + 1, end))}–{formatCount(end)} of {formatCount(total)}
      </span>
      <IconButton icon="next" label={`Next ${of}`} disabled={end === total} onClick={() => onTurn(end)} />
    </div>
  );
}
