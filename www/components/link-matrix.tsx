import type { LinkView, WordView } from "../engine/types.ts";
import { moveInGrid } from "./grid-keys.ts";
import { describeLink } from "./link-lines.tsx";
import { Scroller } from "./scroller.tsx";
import { Tag } from "./tag.tsx";
import "./matrix.css";

interface LinkMatrixProps {
  source: WordView[];
  target: WordView[];
  links: LinkView[];
  sourceName: string;
  targetName: string;
  onLink?: (source: number, target: number, linked: boolean) => void;
}

const symbolOf = ({ byUser, crossing }: LinkView) => (byUser ? "◆" : crossing ? "×" : "●");

/** A sentence pair as a grid: a row for each word of the target, a column for each of the source. */
export function LinkMatrix({ source, target, links, sourceName, targetName, onLink }: LinkMatrixProps) {
  const linkAt = new Map(links.map((link) => [link.target * source.length + link.source, link]));
  return (
    <Scroller>
      <table class="matrix link-matrix" onKeyDown={moveInGrid}>
        <caption>
          ↓ {targetName} <span>→ {sourceName}</span>
        </caption>
        <thead>
          <tr>
            <td />
            {source.map(({ word }, column) => (
              <th key={column} scope="col">
                <span dir="auto">{word}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {target.map(({ word, tag }, row) => (
            <tr key={row}>
              <th scope="row">
                <bdi>{word}</bdi> {tag && <Tag name={tag} />}
              </th>
              {source.map((other, column) => {
                const link = linkAt.get(row * source.length + column);
                const label = `${other.word} and ${word}${link ? `: ${describeLink(link)}` : ""}`;
                return (
                  <td key={column}>
                    <button
                      type="button"
                      class={link?.used === false ? "cell unused" : "cell"}
                      style={link && { "--confidence": String(link.confidence) }}
                      aria-label={label}
                      title={label}
                      aria-pressed={Boolean(link)}
                      tabIndex={row + column === 0 ? 0 : -1}
                      onClick={() => onLink?.(column, row, !link)}
                    >
                      {link && symbolOf(link)}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
