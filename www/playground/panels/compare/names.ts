// Kept runs are named by what differs among them.
import { formatCount, plural, withoutOverrides } from "../../../components/format.ts";
import type { Settings } from "../../../engine/types.ts";
import { type Field, fields } from "../../dialogs/setting-fields.ts";
import { crossLingual, modelOf } from "../../models.ts";
import type { Kept, Scoring } from "./stored.ts";

export interface Named extends Kept {
  name: string;
}

/** A respect in which runs may differ. It is undefined where it does not apply, and empty for a default. */
type Facet = (run: Kept) => string | undefined;

const phrases: Partial<Record<keyof Settings, (value: unknown) => string>> = {
  iterations: (count) => plural(Number(count), "step"),
  holdout: (share) => `${Math.round(100 * Number(share))}% held out`,
  supervised: () => "supervised",
  monolingual: () => "no translation",
};

const settingFacet =
  ({ key, label, models, options }: Field, defaults: Settings): Facet =>
  ({ settings }) => {
    const value = settings[key] ?? defaults[key];
    if (models && !models.includes(modelOf(settings))) return undefined;
    if (value === defaults[key] || value === undefined) return "";
    const name = label.replace(/^./, (first) => first.toLowerCase());
    if (typeof value === "boolean") return value ? (phrases[key]?.(value) ?? name) : `not: ${name}`;
    return phrases[key]?.(value) ?? `${name} ${options?.[String(value)] ?? value}`;
  };

function facets(runs: Kept[], defaults: Settings): Facet[] {
  const usesSources = ({ settings }: Kept) =>
    crossLingual.includes(modelOf(settings)) && !settings.monolingual;
  const isOneTarget = new Set(runs.map(({ work }) => work.split(" from ")[0])).size === 1;
  return [
    ({ settings }) => modelOf(settings),
    (run) =>
      isOneTarget ? (usesSources(run) ? (/from .*/.exec(run.work)?.[0] ?? "") : undefined) : run.work,
    ...(runs.find(({ data }) => data.length > 0)?.data ?? []).map(
      (_, part): Facet =>
        (run) =>
          run.data[part],
    ),
    ...fields.map((field) => settingFacet(field, defaults)),
    ({ edits }) => (edits.length > 0 ? plural(edits.length, "edit") : ""),
  ];
}

/** No two names are the same. A run that has only defaults where the others differ is named by its model. */
export function nameRuns(runs: Kept[], defaults: Settings): Named[] {
  const telling = facets(runs, defaults).filter(
    (facet) => new Set(runs.flatMap((run) => facet(run) ?? [])).size > 1,
  );
  const names = runs.map(
    (run) =>
      withoutOverrides(telling.flatMap((facet) => facet(run) || []).join(", ")) || modelOf(run.settings),
  );
  return runs.map((run, index) => {
    const earlier = names.slice(0, index).filter((name) => name === names[index]).length;
    return { ...run, name: `${names[index]}${earlier > 0 ? ` (${earlier + 1})` : ""}` };
  });
}

/** "Serbian, 111 held-out sentences". Scores are alike if these are. */
export function describeScoring(scoring: Scoring | undefined): string {
  if (!scoring) return "";
  const { language, heldOut, manyToOne } = scoring;
  const text = heldOut > 0 ? `${formatCount(heldOut)} held-out sentences` : "training text";
  return withoutOverrides(`${language}, ${text}${manyToOne ? ", many-to-one" : ""}`);
}
