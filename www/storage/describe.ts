import { formatList, withoutOverrides } from "../components/format.ts";
import { toyLanguages } from "../engine/examples.ts";
import type { Experiment } from "../engine/types.ts";

/** The name that the user gave it, or else "Serbian from English". */
export function describeWork({ corpus, name }: Experiment): string {
  if (name) return withoutOverrides(name);
  const names: Record<string, string> = toyLanguages;
  const [target, ...sources] =
    "toy" in corpus
      ? [corpus.toy.target, ...corpus.toy.sources].map((code) => names[code] ?? code)
      : [corpus.data.target.name || "My text", ...(corpus.data.sources ?? []).map((s) => s.language.name)];
  const named = sources.filter((name): name is string => Boolean(name));
  return withoutOverrides(named.length > 0 ? `${target} from ${formatList(named)}` : `${target}`);
}
