// The text to measure on: the papers' corpus if it is there, or else generated text of its shape.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../scripts/lib/project.js";

/**
 * @typedef {{ words: string[], tags: string[] }} Sentence
 * @typedef {{ source: Sentence[], target: Sentence[], links: string[] }} Bitext
 * @typedef {import("../../www/engine/types.ts").Experiment} Experiment
 */

/** The sentence pairs in the papers' corpus, and the tokens on its target side. */
const usual = { pairs: 6270, tokens: 105_000 };
const tagCount = 12;

/** @param {string} path */
const linesOf = (path) => readFileSync(path, "utf8").replace(/\n$/, "").split("\n");

/**
 * @param {string} text
 * @param {number} tagColumn
 */
export function readConllu(text, tagColumn) {
  const blocks = text.trim().split("\n\n");
  return blocks.map((block) => {
    const rows = block.split("\n").filter((line) => /^\d+\t/.test(line));
    const column = (/** @type {number} */ index) => rows.map((row) => row.split("\t")[index] ?? "");
    return { words: column(1), tags: column(tagColumn) };
  });
}

/**
 * @param {string | undefined} folder
 * @returns {{ name: string, bitext: Bitext, withGoldLinks: Bitext }}
 */
export function loadCorpus(folder) {
  if (folder === undefined) {
    return { name: "generated text", bitext: generate(usual.tokens), withGoldLinks: generate(20_000) };
  }
  const path = (/** @type {string} */ name) =>
    existsSync(join(folder, name))
      ? join(folder, name)
      : fail(`${folder} has no ${name}. Leave out --data to measure on generated text.`);
  const pairs = linesOf(path("gold-alignments/en-sl.txt")).map((line) => line.split(" ||| "));
  const side = (/** @type {number} */ index) =>
    pairs.map((pair) => ({ words: pair[index]?.split(" ") ?? [], tags: [] }));
  return {
    name: "orwell en-sl",
    bitext: {
      source: readConllu(readFileSync(path("orwell/en.conllu"), "utf8"), 4),
      target: readConllu(readFileSync(path("orwell/sl.conllu"), "utf8"), 4),
      links: linesOf(path("orwell/en-sl.align")),
    },
    withGoldLinks: { source: side(0), target: side(1), links: linesOf(path("gold-alignments/en-sl.gold")) },
  };
}

/**
 * A word that belongs to a number.
 * @param {number} number
 * @param {string} consonants
 */
export function spell(number, consonants = "ptkbdgmnslrv") {
  let word = "";
  for (let rest = number; rest > 0; rest = Math.floor(rest / (5 * consonants.length))) {
    word += `${consonants[rest % consonants.length]}${"aeiou"[Math.floor(rest / consonants.length) % 5]}`;
  }
  return word;
}

/**
 * Text from a Markov chain of tags, with a vocabulary that follows Zipf's law and so grows with the text.
 * The translation is word for word, with some neighbours swapped.
 * @param {number} tokens on each side
 * @returns {Bitext}
 */
export function generate(tokens) {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const meanLength = usual.tokens / usual.pairs;
  /** @type {Bitext} */
  const bitext = { source: [], target: [], links: [] };
  for (let left = tokens, tag = 0; left > 0; ) {
    const length = Math.min(left, 3 + Math.floor(random() * (2 * meanLength - 5)));
    const drawn = Array.from({ length }, (_, place) => {
      tag = (5 * tag + 1 + Math.floor(tagCount * random() ** 3)) % tagCount;
      const rank = Math.floor((tag < 4 ? 50_000 : 40) ** random());
      // One word in ten is borrowed from the next tag, which makes it ambiguous.
      return { place, tag: `T${tag}`, word: rank * tagCount + ((tag + Number(random() < 0.1)) % tagCount) };
    });
    const moved = drawn
      .map((token) => ({ ...token, key: token.place + 1.5 * random() }))
      .sort((a, b) => a.key - b.key);
    const sentence = (/** @type {typeof drawn} */ tokens, /** @type {string} */ consonants) => ({
      words: tokens.map(
        ({ word }) => spell(Math.floor(word / tagCount), consonants) + consonants[word % tagCount],
      ),
      tags: tokens.map(({ tag }) => tag),
    });
    bitext.source.push(sentence(moved, "cfhjqwxyzçðþ"));
    bitext.target.push(sentence(drawn, "ptkbdgmnslrv"));
    bitext.links.push(moved.map(({ place }, from) => `${from}-${place}`).join(" "));
    left -= length;
  }
  return bitext;
}

/** @param {Sentence[]} sentences */
export const storedText = (sentences) => ({
  sentences: sentences.map(({ words }) => words.join("\t")),
  tags: sentences.map(({ tags }) => tags.join("\t")),
});

/**
 * @param {{ target: Sentence[], source?: Sentence[], links?: string[] }} bitext
 * @param {Experiment["settings"]} settings
 * @param {{ dictionaryFromGold?: boolean, dictionaryTop?: number, dictionary?: string }} options for each language
 * @returns {Experiment}
 */
export function experimentOn({ target, source, links }, settings, options = {}) {
  const language = (/** @type {string} */ name, /** @type {Sentence[]} */ sentences) => ({
    name,
    text: storedText(sentences),
    ...options,
  });
  const sources = source ? [{ language: language("Source", source), links }] : [];
  return { corpus: { data: { target: language("Target", target), sources } }, settings };
}
