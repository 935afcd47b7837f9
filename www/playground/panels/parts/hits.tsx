import { formatShare } from "../../../components/format.ts";
import { Pager, useOffset } from "../../../components/pager.tsx";
import { Tag } from "../../../components/tag.tsx";
import { useQuery } from "../../../engine/hooks.ts";
import type { Arguments, Hit } from "../../../engine/types.ts";
import { run, showSentence } from "../../store.ts";
import { Excerpt } from "./excerpt.tsx";
import { wholeTextMilliseconds } from "./pace.ts";
import "./parts.css";

const size = 6;

type Listing = "search" | "occurrences" | "confused" | "leastCertain";
type WithoutPage<List> = List extends [...infer First, number, number] ? First : never;

function HitLine({ hit: { side, sentence, words, position, tag, certainty, gold, before } }: { hit: Hit }) {
  return (
    <li>
      <button type="button" onClick={() => showSentence(sentence, { side, position })}>
        <Excerpt words={words} position={position} />
        <span class="hint verdict">
          {tag && <Tag name={tag} />}
          {certainty !== undefined && formatShare(certainty)}
          {before && <mark>was {before}</mark>}
          {tag && gold && gold !== tag && (
            <>
              <span>should be</span>
              <Tag name={gold} />
            </>
          )}
        </span>
      </button>
    </li>
  );
}

interface HitListProps<Name extends Listing> {
  method: Name;
  args: WithoutPage<Arguments<Name>>;
  /** What to say, and what to do next, when nothing is found. */
  none: string;
}

/** Words in their sentences, a page at a time. Picking one opens it above. */
export function HitList<Name extends Listing>({ method, args, none }: HitListProps<Name>) {
  const [offset, setOffset] = useOffset([method, args]);
  const found = useQuery<Listing>(
    run,
    method,
    [...args, offset, size] as unknown[] as Arguments<Listing>,
    wholeTextMilliseconds,
  );
  if (!found) return <p class="hint">Looking…</p>;
  if (found.total === 0) return <p class="hint">{none}</p>;
  return (
    <div class="hits">
      <ul>
        {found.hits.map((hit) => (
          <HitLine key={`${hit.side} ${hit.sentence} ${hit.position}`} hit={hit} />
        ))}
      </ul>
      <Pager of="sentences" offset={offset} size={size} total={found.total} onTurn={setOffset} />
    </div>
  );
}
