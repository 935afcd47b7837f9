import { ChartFrame } from "../../../components/chart-frame.tsx";
import { formatAccuracy } from "../../../components/format.ts";
import { toyLanguages } from "../../../engine/examples.ts";
import { defineFigure, type FigureProps } from "../../../figures/figure.ts";
import { bilingual, codes, monolingual, oneOf, partnersOf, seeds } from "../experiments.ts";
import { TrialControls } from "../parts.tsx";
import { type Trial, useTrials } from "../trials.ts";

const initial = { target: "sr" };

function Row({ name, trial, alone }: { name: string; trial?: Trial; alone: boolean }) {
  const { accuracy, links } = trial ?? {};
  const missing = alone ? "–" : "…";
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>
        <span class="hmm-bar">
          <span style={{ width: `${accuracy?.mean ?? 0}%`, background: `var(--series-${alone ? 2 : 1})` }} />
        </span>
        {accuracy ? formatAccuracy(accuracy.mean) : "…"}{" "}
        {accuracy && accuracy.count > 1 && <span class="hint">± {accuracy.deviation.toFixed(1)}</span>}
      </td>
      <td>{links?.targetEntropy?.toFixed(3) ?? missing}</td>
      <td>{links ? `${Math.round(links.kept)}%` : missing}</td>
    </tr>
  );
}

function View({ state, set }: FigureProps<typeof initial>) {
  const target = oneOf(codes, state.target);
  const partners = partnersOf(target);
  const { trials, status, refusal } = useTrials([
    monolingual({ target }),
    ...partners.map((partner) => bilingual({ target, sources: [partner] })),
  ]);
  const names = ["None", ...partners.map((partner) => toyLanguages[partner])];
  const table = () => [
    ["Partner", "Accuracy", "Standard deviation", "Entropy", "Links kept"],
    ...names.map((name, index) => {
      const { accuracy, links } = trials[index] ?? {};
      return [name, accuracy?.mean, accuracy?.deviation, links?.targetEntropy, links?.kept];
    }),
  ];
  return (
    <>
      <TrialControls
        target={target}
        onChange={(target) => set({ target })}
        status={status}
        refusal={refusal}
      />
      <ChartFrame
        title={`Partners for ${toyLanguages[target]}`}
        howToRead={`A longer bar is better: the mean of ${seeds.length} runs, ± their standard deviation. A lower entropy means that the partner’s tag says more. Links that cross or share a word are not kept.`}
        table={table}
      >
        <table class="table hmm-partners">
          <thead>
            <tr>
              {["Partner", "Tags right", "Entropy, nats", "Links kept"].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {names.map((name, index) => (
              <Row key={name} name={name} trial={trials[index]} alone={index === 0} />
            ))}
          </tbody>
        </table>
      </ChartFrame>
    </>
  );
}

export default defineFigure({
  title: "Which partner helps?",
  task: "See whether the lowest entropy picks the best partner. Then learn German, and look at the last column.",
  initial,
  View,
  playground(state) {
    const target = oneOf(codes, state.target);
    return { experiment: bilingual({ target, sources: partnersOf(target).slice(0, 1) }) };
  },
});
