/** Hue and meaning of the universal tags, old and new. A tag without a hue is grey. */
const known = new Map<string, [hue: number | undefined, meaning: string]>([
  ["NOUN", [258, "noun"]],
  ["PROPN", [232, "proper noun"]],
  ["VERB", [27, "verb"]],
  ["AUX", [48, "auxiliary verb"]],
  ["ADJ", [148, "adjective"]],
  ["ADV", [115, "adverb"]],
  ["PRON", [312, "pronoun"]],
  ["DET", [72, "determiner"]],
  ["ADP", [200, "pre- or postposition"]],
  ["CONJ", [350, "conjunction"]],
  ["CCONJ", [350, "coordinating conjunction"]],
  ["SCONJ", [332, "subordinating conjunction"]],
  ["NUM", [95, "numeral"]],
  ["PRT", [286, "particle"]],
  ["PART", [286, "particle"]],
  ["INTJ", [172, "interjection"]],
  [".", [undefined, "punctuation"]],
  ["PUNCT", [undefined, "punctuation"]],
  ["SYM", [undefined, "symbol"]],
  ["X", [undefined, "other"]],
]);

const goldenAngle = 137.508;

/** Names that differ in their last letter, such as numbered classes, come out far apart. */
function hueOf(name: string): number {
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + (letter.codePointAt(0) ?? 0)) % 65521;
  return Math.round(hash * goldenAngle) % 360;
}

/** With the class `tinted`, gives an element `--tag` and `--tag-wash`. The name alone fixes the colour. */
export function tagStyle(name: string | undefined) {
  const hue = name ? (known.get(name.toUpperCase()) ?? [hueOf(name)])[0] : undefined;
  return { "--hue": String(hue ?? 0), "--chroma": hue === undefined ? "0" : "0.15" };
}

/** What a universal tag stands for, in plain words. */
export const tagMeaning = (name: string) => known.get(name.toUpperCase())?.[1];

/** A tag's name in its colour. */
export function Tag({ name }: { name: string }) {
  return (
    <span class="tag" style={tagStyle(name)} title={tagMeaning(name)}>
      {name}
    </span>
  );
}
