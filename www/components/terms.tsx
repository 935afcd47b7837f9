// Whose text it is, and what its licence lets a person do with it.
import type { Credit, Experiment } from "../engine/types.ts";
import "./terms.css";

/** What each element of a Creative Commons licence asks of someone who passes the text on. */
const conditions = [
  [
    /\bND\b/,
    "No derivatives: you may tag it for yourself, but ask the copyright holder before you share it tagged or changed.",
  ],
  [/\bNC\b/, "Non-commercial: it may not be used or shared for commercial ends."],
  [/\bSA\b/, "Share alike: what you make of it must be shared under the same licence."],
  [/\bBY\b/, "Keep this credit with it."],
] as const;

export function Terms({ credit: { title, holder, licence, url } }: { credit: Credit }) {
  const name = <bdi>{title}</bdi>;
  const asked = conditions.filter(([element]) => element.test(licence)).map(([, meaning]) => meaning);
  return (
    <p class="hint terms">
      {/^https?:\/\//.test(url) ? (
        <a href={url} target="_blank" rel="noreferrer">
          {name}
        </a>
      ) : (
        name
      )}
      . {holder && <bdi>{holder.replace(/\.?$/, ".")} </bdi>}
      Licence: <b>{licence}</b>. {asked.join(" ")}
    </p>
  );
}

/** The terms of each of a project's texts that has any. */
export function ProjectTerms({ experiment: { corpus } }: { experiment: Experiment }) {
  if (!("data" in corpus)) return null;
  const languages = [corpus.data.target, ...(corpus.data.sources ?? []).map(({ language }) => language)];
  return (
    <>
      {languages.map(
        ({ credit }, side) =>
          credit && credit.licence !== "Public domain" && <Terms key={side} credit={credit} />,
      )}
    </>
  );
}
