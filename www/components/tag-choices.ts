// The tags that a person is offered, and the keys that choose them.

/** UD's 17 tags in the order of the picker, each with its key and its name in the older set of 12. */
const universal: [tag: string, key: string, older?: string][] = [
  ["NOUN", "n"],
  ["PROPN", "o"],
  ["PRON", "p"],
  ["VERB", "v"],
  ["AUX", "u"],
  ["ADV", "b"],
  ["ADJ", "j"],
  ["DET", "d"],
  ["NUM", "m"],
  ["ADP", "a"],
  ["CCONJ", "c", "CONJ"],
  ["SCONJ", "s"],
  ["PART", "t", "PRT"],
  ["INTJ", "i"],
  ["PUNCT", ".", "."],
  ["SYM", "y"],
  ["X", "x"],
];
const digits = "123456789";
/** No universal tag has these letters, so each can begin a code of two keys. */
const prefixes = "efghklqrwz";
const letters = "abcdefghijklmnopqrstuvwxyz";

export interface TagChoice {
  tag: string;
  /** One key or two. No choice's keys begin another's. */
  keys: string;
}

function spareKeys(index: number): string {
  const rest = index - digits.length;
  return digits[index] ?? `${prefixes[Math.floor(rest / letters.length)]}${letters[rest % letters.length]}`;
}

/**
 * The universal tags, under the names that this tag set has for them, and then its other tags.
 * A tag set of another kind, such as the Penn Treebank's, is offered as it is. Numbered classes are not offered.
 */
export function tagChoices({ tags, induced }: { tags: string[]; induced?: boolean }): TagChoice[] {
  const named = induced ? tags.filter((tag) => !/^C\d+$/.test(tag)) : tags;
  const has = (tag?: string) => named.some((own) => own === tag);
  const isOlder = universal.some(([tag, , older]) => has(older) && !has(tag));
  const standard = universal.map(([tag, keys, older]) => ({
    tag: older && !has(tag) && (isOlder || has(older)) ? older : tag,
    keys,
  }));
  const others = named.filter((tag) => standard.every((choice) => choice.tag !== tag));
  const isForeign = others.length > 4 && !has("NOUN") && !has("VERB");
  return [
    ...standard.filter(({ tag }) => !isForeign || has(tag)),
    ...others.map((tag, index) => ({ tag, keys: spareKeys(index) })),
  ];
}
