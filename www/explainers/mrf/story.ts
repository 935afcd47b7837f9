// The order in which a directed model would have to choose the tags of a sentence pair.

/** One choice: the tag of a word, or those of two linked words. The fields are positions. */
export interface Step {
  source?: number;
  target?: number;
}

/** One step must come before another, because their words are neighbours in a language. */
export interface Arrow {
  language: "source" | "target";
  from: number;
  to: number;
  onCycle: boolean;
}

/** The steps in the source's order, and the arrows between them. No word may have two links. */
export function tellStory(sourceLength: number, targetLength: number, links: Required<Step>[]) {
  const steps: Step[] = Array.from({ length: sourceLength }, (_, source) => ({
    source,
    target: links.find((link) => link.source === source)?.target,
  }));
  const stepOf = (language: Arrow["language"], position: number) =>
    steps.findIndex((step) => step[language] === position);
  for (let target = 0; target < targetLength; target++) {
    if (stepOf("target", target) < 0) steps.splice(stepOf("target", target - 1) + 1, 0, { target });
  }

  const chain = (language: Arrow["language"], length: number) =>
    Array.from({ length: length - 1 }, (_, position) => ({
      language,
      from: stepOf(language, position),
      to: stepOf(language, position + 1),
    }));
  const edges = [...chain("source", sourceLength), ...chain("target", targetLength)];
  const leadsTo = (start: number, end: number) => {
    const reached = new Set([start]);
    for (const step of reached) for (const { from, to } of edges) if (from === step) reached.add(to);
    return reached.has(end);
  };
  const arrows: Arrow[] = edges.map((edge) => ({ ...edge, onCycle: leadsTo(edge.to, edge.from) }));
  return { steps, arrows };
}
