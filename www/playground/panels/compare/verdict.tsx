import { useEffect, useState } from "preact/hooks";
import { formatCount, plural } from "../../../components/format.ts";
import { Pager } from "../../../components/pager.tsx";
import { Problem } from "../../../components/problem.tsx";
import { Tag } from "../../../components/tag.tsx";
import { engine } from "../../../engine/engine.ts";
import { type Refusal, toRefusal } from "../../../engine/refusal.ts";
import type { Comparison } from "../../../engine/types.ts";
import { Excerpt } from "../parts/excerpt.tsx";
import type { Named } from "./names.ts";

const size = 6;

const pValue = (p: number) => (p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`);

function Significance({
  first,
  second,
  found,
}: {
  first: Named;
  second: Named;
  found: NonNullable<Comparison["significance"]>;
}) {
  const { gain, significant, bootstrap, signTest, firstBetter, secondBetter } = found;
  const sign = gain.estimate < 0 ? -1 : 1;
  const [ahead, behind] = sign < 0 ? [first, second] : [second, first];
  const [low, high] = [gain.low, gain.high].map((end) => sign * end).sort((a, b) => a - b);
  const points = (value = 0) => value.toFixed(1).replace("-", "−");
  return (
    <>
      <p class="prompt" role="status">
        “{ahead.name}” is {points(sign * gain.estimate)} points ahead of “{behind.name}”
        {significant ? ", and that is significant." : ", but that could be chance."}
      </p>
      <p class="hint">
        95% interval {points(low)} to {points(high)}; {pValue(bootstrap)} by the paired bootstrap over
        sentences and seeds. The sign test, which treats words as independent, gives {pValue(signTest)}: “
        {first.name}” is right more often on {plural(firstBetter, "word")}, and “{second.name}” on{" "}
        {formatCount(secondBetter)}.
      </p>
    </>
  );
}

/** How much of the way to a supervised run the better of two runs has come (Snyder 2008, Table 3). */
function GapClosed({ runs, ceiling }: { runs: Named[]; ceiling: Named }) {
  const [behind, ahead] = runs.toSorted((a, b) => (a.accuracy?.mean ?? 0) - (b.accuracy?.mean ?? 0));
  const [low = 0, middle = 0, high = 0] = [behind, ahead, ceiling].map((run) => run?.accuracy?.mean);
  const [closed, setClosed] = useState<number>();
  useEffect(() => {
    engine.call("gapClosed", low, middle, high).then(setClosed, () => setClosed(undefined));
  }, [low, middle, high]);
  if (closed === undefined || runs.includes(ceiling) || high <= low) return null;
  return (
    <p>
      “{ahead?.name}” closes {Math.round(closed)}% of the gap between “{behind?.name}” and the ceiling, “
      {ceiling.name}”.
    </p>
  );
}

interface VerdictProps {
  first: Named;
  second: Named;
  ceiling?: Named;
  /** Those of each run's seeds. */
  snapshots: [string[], string[]];
}

/** Whether two kept runs really differ, and on which words. Give it a key. */
export function Verdict({ first, second, ceiling, snapshots }: VerdictProps) {
  const [offset, setOffset] = useState(0);
  const [outcome, setOutcome] = useState<Comparison | Refusal>();
  useEffect(() => {
    engine
      .call("compare", ...snapshots, offset, size)
      .catch(toRefusal)
      .then(setOutcome);
  }, [...snapshots, offset]);

  if (!outcome || "problem" in outcome) {
    return outcome ? <Problem refusal={outcome} /> : <p class="hint">Comparing…</p>;
  }
  const { significance, differing, differences, leftOut } = outcome;
  return (
    <>
      {significance && <Significance first={first} second={second} found={significance} />}
      {significance && ceiling && <GapClosed runs={[first, second]} ceiling={ceiling} />}
      {leftOut > 0 && <p class="hint">Left out: {plural(leftOut, "sentence")} that the two do not share.</p>}
      <h3>
        {first.seeds + second.seeds > 2 ? "Their most frequent tags differ" : "They differ"} on{" "}
        {plural(differing, "word")}
      </h3>
      <div class="hits">
        <ul>
          {differences.map((difference) => (
            <li key={`${difference.sentence} ${difference.position}`}>
              <div>
                <Excerpt words={difference.words} position={difference.position} />
                <span class="hint verdict">
                  {first.name} <Tag name={difference.first} /> {second.name} <Tag name={difference.second} />
                  {difference.gold && (
                    <>
                      right <Tag name={difference.gold} />
                    </>
                  )}
                </span>
              </div>
            </li>
          ))}
        </ul>
        <Pager of="words" offset={offset} size={size} total={differing} onTurn={setOffset} />
      </div>
    </>
  );
}
