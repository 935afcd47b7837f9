// A tagged text: its figures, its downloads and its sentences.
import type { Remote } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import { ConfusionMatrix } from "../components/confusion-matrix.tsx";
import { Check, Segmented } from "../components/controls.tsx";
import { download, fileStem } from "../components/download.ts";
import { Facts } from "../components/facts.tsx";
import { formatAccuracy, formatCount, formatShare, isRightToLeft, plural } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { Pager, useOffset } from "../components/pager.tsx";
import { doubtfulBelow, TaggedWord } from "../components/tagged-word.tsx";
import { toRefusal } from "../engine/refusal.ts";
import { ask, type Result, refusal } from "./store.ts";
import type { Filter, TagApi } from "./worker.ts";

const pageSize = 15;
/** On a narrower one the result stands beneath the inputs. */
const wideScreen = 896;

function refuse(error: unknown) {
  refusal.value = toRefusal(error);
}

/** The worker's answer, asked for again whenever `inputs` change. */
function useAnswer<Answer>(
  request: ((api: Remote<TagApi>) => Promise<Answer>) | undefined,
  inputs: unknown[],
) {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (request) ask(request).then(setAnswer, refuse);
  }, inputs);
  return request && answer;
}

function Sentences({ result, showsRight }: { result: Result; showsRight: boolean }) {
  const [wanted, setFilter] = useState<Filter>("all");
  const filter = wanted === "wrong" && !showsRight ? "all" : wanted;
  const [offset, setOffset] = useOffset(filter);
  const page = useAnswer(
    (api) => api.page(filter, doubtfulBelow, offset, pageSize),
    [result, filter, offset],
  );
  const filters: [Filter, string][] = [
    ["all", "All"],
    ["doubtful", "With doubts"],
  ];
  if (showsRight) filters.push(["wrong", "With mistakes"]);
  return (
    <div>
      <div class="row tag-tools no-print">
        <Segmented label="Sentences" options={filters} value={filter} onChange={setFilter} />
        <Pager of="sentences" offset={offset} size={pageSize} total={page?.total ?? 0} onTurn={setOffset} />
      </div>
      {page?.total === 0 && <p class="hint">There are none.</p>}
      <ol class="tag-sentences">
        {page?.shown.map(({ index, words }) => (
          <li key={index}>
            <span class="hint number">{formatCount(index + 1)}</span>
            <p dir={isRightToLeft(words.map(({ word }) => word)) ? "rtl" : "ltr"}>
              {words.map((word, position) => (
                <TaggedWord key={position} {...word} right={showsRight ? word.right : undefined} />
              ))}
            </p>
          </li>
        ))}
      </ol>
    </div>
  );
}

export function Tagged({ result }: { result: Result }) {
  const [universal, setUniversal] = useState(false);
  const heading = useRef<HTMLHeadingElement>(null);
  const scores = useAnswer(result.hasGold ? (api) => api.score(universal) : undefined, [result, universal]);
  useEffect(() => {
    heading.current?.focus();
    if (innerWidth < wideScreen) heading.current?.scrollIntoView();
  }, [result]);

  const { name, sentences, words, doubtful } = result;
  const { all, unknown, mapped } = scores?.evaluation ?? {};
  const save = (kind: "conllu" | "csv") => () =>
    ask((api) => api[kind]()).then(
      (contents) => download(`${fileStem(name.replace(/\.\w+$/, ""))}.tagged.${kind}`, contents),
      refuse,
    );
  return (
    <div class="stack">
      <div class="row tag-tools">
        <h2 ref={heading} tabIndex={-1}>
          <bdi>{name}</bdi>
        </h2>
        <div class="row no-print">
          <button type="button" class="button primary" onClick={save("conllu")}>
            <Icon name="download" />
            Download CoNLL-U
          </button>
          <button type="button" class="button" onClick={save("csv")}>
            Download CSV
          </button>
        </div>
      </div>
      <Facts
        facts={[
          [formatCount(words), `${words === 1 ? "word" : "words"}, in ${plural(sentences, "sentence")}`],
          [formatCount(doubtful), `doubtful (under ${formatShare(doubtfulBelow)} sure), marked with “?”`],
          [
            all?.accuracy !== undefined && formatAccuracy(all.accuracy),
            `right, against the file’s own tags${mapped ? ", each class taken as its commonest tag" : ""}`,
          ],
          [
            unknown?.accuracy !== undefined && formatAccuracy(unknown.accuracy),
            `right, of ${formatCount(unknown?.tokens ?? 0)} never seen in training`,
          ],
        ]}
      />
      {[...result.notices, ...(scores?.notices ?? [])].map((notice) => (
        <p key={notice} class="message">
          {notice}
        </p>
      ))}
      {(universal || Boolean(scores?.notices.length)) && (
        <Check label="Score both in the 12 universal tags" checked={universal} onChange={setUniversal} />
      )}
      {scores && (
        <details class="tag-confusions" open={innerWidth >= wideScreen}>
          <summary>Confusions</summary>
          <ConfusionMatrix evaluation={scores.evaluation} />
        </details>
      )}
      <Sentences result={result} showsRight={result.hasGold && !universal && !mapped} />
    </div>
  );
}
