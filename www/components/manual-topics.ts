/** Where the page's links lead, from `/manual/`. tests/browser/docs.spec.ts checks that each place exists. */
export const manualTopics = {
  walkthrough: "walkthrough/",
  formats: "formats/",
  refusals: "formats/#when-a-file-is-refused-or-misread",
  pairing: "pairing/",
  adding: "own-text/#adding-to-a-project",
  models: "models/",
  teaching: "playground/#teach",
  estimate: "evaluation/#without-gold-tags",
  results: "results-auto/#low-resource-languages",
  tagging: "playground/#tagging-new-text",
  saving: "sharing/#saved-work",
  sharing: "sharing/#links",
  embedding: "sharing/#embedding",
};
