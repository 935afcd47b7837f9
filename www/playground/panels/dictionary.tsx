// The dictionary as a table: search it, sort it, change it, cut it down.
import { useState } from "preact/hooks";
import { Slider } from "../../components/controls.tsx";
import { formatCount, plural } from "../../components/format.ts";
import { Pager, useOffset } from "../../components/pager.tsx";
import { Tag } from "../../components/tag.tsx";
import { useQuery } from "../../engine/hooks.ts";
import type { DictionaryQuery, DictionaryRow } from "../../engine/types.ts";
import { EntryPicker } from "../entry-picker.tsx";
import { edit, run, sides } from "../store.ts";
import { PanelHead, useSide } from "./parts/head.tsx";
import { HitList } from "./parts/hits.tsx";
import { wholeTextMilliseconds } from "./parts/pace.ts";
import "./dictionary.css";

const size = 12;
/** The stops of the slider; the last keeps every entry. */
const cuts = [0, 10, 25, 50, 100, 200, 500, 1000, 5000, undefined];
const orders = { frequency: "Most frequent first", ambiguity: "Most ambiguous first", word: "Alphabetical" };
const filters = {
  all: "All words",
  listed: "With an entry",
  unlisted: "With no entry",
  inText: "In the text",
  edited: "Edited by you",
};
const origins = {
  supplied: "word list",
  gold: "the text’s tags",
  projected: "the translation",
  edited: "you",
  unlisted: "",
};

function Row({
  side,
  row,
  open,
  onToggle,
}: {
  side: number;
  row: DictionaryRow;
  open: boolean;
  onToggle: () => void;
}) {
  return (
    <>
      <tr class={open ? "open" : undefined}>
        <th scope="row">
          <button type="button" aria-expanded={open} onClick={onToggle}>
            <bdi>{row.word}</bdi>
          </button>
        </th>
        <td>
          <button
            type="button"
            class="row"
            aria-label={`Change the tags of ${row.word}: ${row.tags.join(", ") || "no entry"}`}
            onClick={onToggle}
          >
            {row.tags.map((tag) => (
              <Tag key={tag} name={tag} />
            ))}
            {row.tags.length === 0 && <span class="hint">no entry</span>}
          </button>
        </td>
        <td>{formatCount(row.count)}</td>
        <td class="hint">{origins[row.origin]}</td>
      </tr>
      {open && (
        <tr class="entry">
          <td colSpan={4}>
            <div class="stack">
              <EntryPicker side={side} word={row.word} entry={row.tags} />
              <HitList method="occurrences" args={[side, row.word]} none="It does not occur in the text." />
            </div>
          </td>
        </tr>
      )}
    </>
  );
}

function Cut({ side }: { side: number }) {
  const { name, dictionaryTop, entries = 0 } = sides.value[side] ?? {};
  const describe = (count?: number) =>
    count === undefined ? "all words" : count === 0 ? "no words" : `the ${formatCount(count)} most frequent`;
  const stop = cuts.findIndex(
    (count) => count === undefined || count >= (dictionaryTop ?? Number.POSITIVE_INFINITY),
  );
  const keep = (stop: number) =>
    edit(
      { kind: "keepTop", side, count: cuts[stop] },
      `The ${name} dictionary keeps ${describe(cuts[stop])}.`,
    );
  return (
    <div class="narrow">
      <Slider
        label="Keep the entries of"
        value={stop}
        max={cuts.length - 1}
        format={(shown) => describe(shown === stop ? dictionaryTop : cuts[shown])}
        hint={`${plural(entries, "entry", "entries")} now. Yours always stay. A word with no entry is left to the model.`}
        onChange={keep}
      />
    </div>
  );
}

export default function DictionaryPanel() {
  const [side, languages] = useSide();
  const [query, setQuery] = useState<DictionaryQuery>({ search: "", order: "frequency", filter: "all" });
  const [offset, setOffset] = useOffset([side, query]);
  const [open, setOpen] = useState<string>();
  // An edit must show at once, and nothing else changes the table.
  const pace = run.playing.value && !open ? wholeTextMilliseconds : 0;
  const page = useQuery(run, "dictionaryPage", [side, query, offset, size], pace);
  const typed = query.search?.trim() ?? "";
  const choice = (label: string, field: "order" | "filter", names: object) => (
    <select
      class="input"
      aria-label={label}
      value={query[field]}
      onChange={(event) => setQuery({ ...query, [field]: event.currentTarget.value })}
    >
      {Object.entries(names).map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );

  return (
    <div class="stack dictionary">
      <PanelHead>
        <div class="row">
          <input
            type="search"
            class="input"
            dir="auto"
            aria-label="Find or add a word"
            placeholder="Find or add a word"
            value={query.search}
            onInput={(event) => setQuery({ ...query, search: event.currentTarget.value })}
          />
          {choice("Show", "filter", filters)}
          {choice("Order", "order", orders)}
        </div>
        {languages}
      </PanelHead>
      {page?.total === 0 && !typed && <p class="hint">There are no such words. Choose “All words”.</p>}
      {page?.total === 0 && typed && (
        <>
          <p>
            Nothing matches “<bdi>{typed}</bdi>”. To add it, choose its tags.
          </p>
          <EntryPicker side={side} word={typed} entry={[]} />
        </>
      )}
      {page && page.total > 0 && (
        <div>
          <table class="table">
            <thead>
              <tr>
                <th scope="col">Word</th>
                <th scope="col">May be</th>
                <th scope="col">Count</th>
                <th scope="col">From</th>
              </tr>
            </thead>
            <tbody>
              {page.rows.map((row) => (
                <Row
                  key={row.word}
                  side={side}
                  row={row}
                  open={row.word === open}
                  onToggle={() => setOpen(row.word === open ? undefined : row.word)}
                />
              ))}
            </tbody>
          </table>
          <PanelHead>
            <p class="hint">Pick a word to change its tags and see where it occurs.</p>
            <Pager of="words" offset={offset} size={size} total={page.total} onTurn={setOffset} />
          </PanelHead>
        </div>
      )}
      <Cut side={side} />
    </div>
  );
}
