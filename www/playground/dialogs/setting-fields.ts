import type { ModelKind, Settings } from "../../engine/types.ts";
import { constrained, crossLingual } from "../models.ts";

export interface Field {
  key: keyof Settings;
  label: string;
  hint: string;
  /** The models that heed it; all, if this is left out. */
  models?: ModelKind[];
  /** For a number. A field with neither this nor `options` is a switch. */
  range?: { min: number; max: number; step?: "any" };
  options?: Record<string, string>;
}

const million = 1_000_000;
const iterative: ModelKind[] = [...crossLingual, "bayesian-hmm", "em-hmm"];

export const fields: Field[] = [
  {
    key: "iterations",
    label: "Steps",
    hint: "Leave it empty for the paper’s number.",
    models: iterative,
    range: { min: 1, max: million },
  },
  {
    key: "seed",
    label: "Seed",
    hint: "The same seed gives the same tags.",
    range: { min: 0, max: 2 ** 32 - 1 },
  },
  {
    key: "holdout",
    label: "Share held out",
    hint: "Scored and not trained on: 0.25 is the last quarter.",
    range: { min: 0, max: 0.95, step: "any" },
  },
  {
    key: "classes",
    label: "Word classes",
    hint: "Used only when nothing names the tags.",
    models: ["bilingual-hmm", "mrf", "bayesian-hmm", "em-hmm"],
    range: { min: 1, max: 256 },
  },
  {
    key: "updateEvery",
    label: "Steps between updates",
    hint: "Of transitions and coupling. The paper has 40.",
    models: ["bilingual-hmm"],
    range: { min: 1, max: million },
  },
  {
    key: "warmUp",
    label: "Warm-up steps",
    hint: "Each language alone, to set the priors. The paper has 200.",
    models: ["bilingual-hmm"],
    range: { min: 0, max: million },
  },
  {
    key: "sweeps",
    label: "Samples for each step",
    hint: "Gibbs sweeps for each expectation.",
    models: ["mrf"],
    range: { min: 1, max: 1000 },
  },
  {
    key: "neighbourhood",
    label: "Contrast a sentence with",
    hint: "Contrastive estimation, or maximum likelihood for one language.",
    models: ["mrf"],
    options: { dynasearch: "its words, swapped", length: "all of its length" },
  },
  {
    key: "constraints",
    label: "Learn from",
    hint: "Token, type or coupled constraints.",
    models: constrained,
    options: { coupled: "links and dictionary", token: "links alone", type: "the dictionary alone" },
  },
  {
    key: "dictionaryKind",
    label: "Dictionary",
    hint: "A projected one lists the tags that often reach a word.",
    models: constrained,
    options: { supplied: "the one given", projected: "projected over links", union: "both together" },
  },
  {
    key: "gamma",
    label: "Penalty on large weights",
    hint: "The paper’s γ. More gives a plainer model.",
    models: constrained,
    range: { min: 0, max: million, step: "any" },
  },
  {
    key: "clusters",
    label: "Word clusters",
    hint: "Groups of like words, as features; 0 for none.",
    models: constrained,
    range: { min: 0, max: 1024 },
  },
  {
    key: "spelling",
    label: "Look at spelling",
    hint: "Endings, capitals and digits.",
    models: ["mrf", ...constrained],
  },
  {
    key: "crossingLinks",
    label: "Keep crossing links",
    hint: "And those that share a word.",
    models: ["mrf"],
  },
  {
    key: "observeSource",
    label: "Take the translation’s tags as given",
    hint: "Only one language is then learned.",
    models: ["bilingual-hmm", "mrf"],
  },
  {
    key: "fullPartition",
    label: "Normalise over all tags",
    hint: "And not only those in the dictionary.",
    models: ["crf"],
  },
  {
    key: "realign",
    label: "Link words afresh",
    hint: "Runs the aligner even where links were given.",
    models: crossLingual,
  },
  {
    key: "monolingual",
    label: "Ignore the translations",
    hint: "To see what they add.",
    models: crossLingual,
  },
  {
    key: "supervised",
    label: "Show it the right tags",
    hint: "Supervised training, as a ceiling.",
    models: ["mrf", ...constrained],
  },
];
