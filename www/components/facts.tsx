import "./facts.css";

/** Figures, large, each over what it measures. One that is undefined is left out. */
export function Facts({ facts }: { facts: [value: string | undefined | false, meaning: string][] }) {
  return (
    <dl class="facts">
      {facts.map(
        ([value, meaning]) =>
          value && (
            <div key={meaning}>
              <dt class="hint">{meaning}</dt>
              <dd class="number">{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
