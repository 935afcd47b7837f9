// Tags English with wink-nlp, whose own tokeniser differs from the reader's.
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";

const nlp = winkNLP(model, ["pos"]);

/** The tagger knows a contraction only in one piece, and only with a straight apostrophe. */
const clitic = /^(n't|'(s|re|ve|ll|d))$/i;
/** Its tokeniser takes time that grows steeply with a word's length. */
const longestWord = 40;

function respell(word: string): string {
  const plain = word.replace(/\s/g, "").replaceAll("’", "'").slice(0, longestWord);
  // Its lexicon lacks "I'm".
  return plain.toLowerCase() === "'m" ? "am" : plain;
}

/** One UD tag for each word: that of the longest of the tagger's tokens that lie in it. */
export function tagEnglish(words: string[]): string[] {
  const spellings = words.map(respell);
  const text = spellings
    .map((word, place) => (place === 0 || clitic.test(word) ? word : ` ${word}`))
    .join("");
  const tokens = nlp.readDoc(text).tokens();
  const tags = tokens.out(nlp.its.pos);

  let start = 0;
  const spans = tokens.out().map((token, place) => {
    start = Math.max(start, text.indexOf(token, start)) + token.length;
    return { start: start - token.length, end: start, tag: tags[place] ?? "" };
  });

  let [end, first] = [0, 0];
  return spellings.map((word) => {
    const start = text.indexOf(word, end);
    end = start + word.length;
    while ((spans[first]?.end ?? Infinity) <= start) first++;
    let best = { overlap: 0, tag: "" };
    for (let place = first, span = spans[place]; span && span.start < end; span = spans[++place]) {
      const overlap = Math.min(end, span.end) - Math.max(start, span.start);
      if (overlap > best.overlap) best = { overlap, tag: span.tag };
    }
    return best.tag === "SPACE" ? "" : best.tag;
  });
}
