// The models and their settings, in plain words.
import type { ModelKind, Settings } from "../engine/types.ts";

/** In the order of the menu. */
export const models: Record<ModelKind, { name: string; about: string }> = {
  auto: { name: "the best-suited method", about: "Chooses and combines methods to suit the data." },
  "bilingual-hmm": {
    name: "a bilingual HMM",
    about: "Both languages learn at once, tied by links. Snyder 2008.",
  },
  mrf: { name: "a random field", about: "Keeps crossing links and looks at spelling. Chen 2011." },
  crf: {
    name: "a constrained CRF",
    about: "Learns from a tagged translation and a dictionary. Täckström 2013.",
  },
  "feature-hmm": {
    name: "a constrained HMM",
    about: "The same constraints in a generative model. Täckström 2013.",
  },
  "bayesian-hmm": { name: "a Bayesian HMM", about: "One language alone. Goldwater and Griffiths 2007." },
  "em-hmm": { name: "a plain HMM", about: "One language alone, by expectation maximisation." },
  "supervised-hmm": { name: "a supervised HMM", about: "Is shown the right tags: a ceiling for the others." },
  random: { name: "random tags", about: "Any tag that the dictionary allows: a floor for the others." },
};

export const modelOf = (settings: Settings = {}): ModelKind => settings.model ?? "auto";

/** The models that learn from token and type constraints, and so have a lattice to show. */
export const constrained: ModelKind[] = ["crf", "feature-hmm"];
/** The models whose tags keep moving a little, edit or no edit. */
export const sampling: ModelKind[] = ["bilingual-hmm", "bayesian-hmm", "mrf"];
/** The models that can learn from a translation. */
export const crossLingual: ModelKind[] = ["auto", "bilingual-hmm", "mrf", ...constrained];
