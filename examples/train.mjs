// Learns Serbian from English on the built-in stories, and tags a new sentence: node train.mjs
import { train } from "twintag";

const { model, accuracy } = await train({
  corpus: { toy: { target: "sr", sources: ["en"], dictionaryTop: 100 } },
  settings: { model: "crf", holdout: 0.25 },
});

console.log(`${accuracy[0].toFixed(1)}% of the held-out tags are right.`);
const words = model.tag("Baka danas kuva dobru supu.");
console.log(words.map(({ word, tag }) => `${word}/${tag}`).join(" "));
