// The npm package as it is built in the checkout. scripts/check-packages.js installs it elsewhere.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import {
  align,
  loadModel,
  loadProject,
  pairSentences,
  readFiles,
  saveProject,
  splitSentences,
  train,
} from "../../lib/api/index.js";
import { root } from "../../scripts/lib/project.js";
import { serve } from "../../scripts/lib/server.js";
import { expect, test, twintag } from "./support.ts";

const experiment = {
  corpus: { toy: { target: "de", sources: ["en"], sentences: 150, dictionaryTop: 100 } },
  settings: { iterations: 20, warmUp: 5, updateEvery: 5, seed: 3 },
};
const models = [
  "supervised-hmm",
  "em-hmm",
  "bayesian-hmm",
  "bilingual-hmm",
  "mrf",
  "feature-hmm",
  "crf",
  "auto",
];

test("wasm and the command give the same model, bit for bit", async ({ browserName: _ }, info) => {
  const [project, saved] = [info.outputPath("project"), info.outputPath("model")];
  for (const model of models) {
    const own = { ...experiment, settings: { ...experiment.settings, model, realign: true } };
    writeFileSync(project, await saveProject(own));
    twintag(["train", "--project", project, "--save", saved]);
    expect((await train(own)).model.save() === readFileSync(saved, "utf8"), model).toBe(true);
  }
});

test("wasm and the command pair sentences alike, and pairing stops when aborted", async ({
  browserName: _,
}, info) => {
  const texts = [
    "Dr. Berg came in 1998. It rained. She had no coat. Omar met her at 7.",
    "Dr Berg kom 1998. Det regnade och hon hade ingen jacka. Omar mötte henne 7.",
  ];
  const files = texts.map((text, side) => {
    writeFileSync(info.outputPath(`${side}.txt`), text);
    return info.outputPath(`${side}.txt`);
  });
  const [source, target] = await Promise.all(texts.map(splitSentences));
  const pairs = await pairSentences(source, target);
  expect(pairs[1]).toMatchObject({ source: [1, 2], target: [1], doubtful: false });
  const lines = pairs.map(
    ({ source, target, confidence }) => `${source}\t${target}\t${confidence.toFixed(3)}\n`,
  );
  expect(twintag(["pair", "--indices", "--confidence", ...files])).toBe(lines.join(""));
  await expect(
    pairSentences(source, target, { signal: AbortSignal.abort(new Error("enough")) }),
  ).rejects.toThrow("enough");
});

test("training reports progress and stops when aborted", async () => {
  const stop = new AbortController();
  const long = { ...experiment, settings: { model: "bayesian-hmm", iterations: 1_000_000 } };
  const onProgress = ({ step }) => step > 0 && stop.abort(new Error("enough"));
  await expect(train(long, { signal: stop.signal, onProgress })).rejects.toThrow("enough");
});

test("models and projects come back as they were saved, and bad input says where and why", async () => {
  const { model } = await train(experiment);
  const words = model.tag("Der Hund schläft.");
  expect(words.map(({ word }) => word)).toEqual(["Der", "Hund", "schläft", "."]);
  expect((await loadModel(model.save())).tagAll([[], "Der Hund schläft."])).toEqual([[], words]);
  expect(await loadProject(await saveProject(experiment))).toMatchObject(experiment);
  expect(await align([["Anna", "."], []], [["Anna", "."], ["x"]])).toMatchObject([
    [{ target: 0 }, { target: 1 }],
    [],
  ]);

  const files = [
    { name: "both.txt", content: "a b ||| c d\n" },
    { name: "links.txt", content: "0-0 1-7\n" },
  ];
  await expect(readFiles(files)).rejects.toMatchObject({ file: "links.txt", line: 1 });
});

test("a saved model is scored on gold tags", async () => {
  const { model } = await train(experiment);
  const words = model.tag("Der Hund schläft.");
  const gold = words.map(({ word, tag }, at) => ({ word, tag: [tag, tag, "OTHER", undefined][at] }));
  const { accuracy, evaluation, notices } = model.score([gold]);
  expect(accuracy).toBeCloseTo(200 / 3);
  const { rows, columns, values } = evaluation.confusion;
  expect(values[rows.indexOf("OTHER")][columns.indexOf(words[2].tag)]).toBe(1);
  expect(notices).toEqual([expect.stringContaining("cannot give the gold tags OTHER")]);

  const content = gold
    .slice(0, 3)
    .map(({ word, tag }) => `${word}/${tag}`)
    .join(" ");
  const { data } = await readFiles([{ name: "gold.txt", format: "slashed", content }]);
  expect(model.score(data.target.text, { unscoredTags: ["OTHER"] }).accuracy).toBe(100);
  expect(() => model.score([[{ word: "Hund" }]])).toThrow(expect.objectContaining({ kind: "input" }));
});

test("a mistaken field gets a notice, from a value and from a project", async () => {
  const language = { text: { sentences: ["a\tb"] } };
  const content = {
    corpus: { data: { target: language, source: [{ language }] } },
    settings: { model: "random" },
  };
  const project = await loadProject(JSON.stringify({ format: "twintag-project", version: 1, content }));
  for (const mistaken of [content, project]) {
    expect((await train(mistaken)).notices).toContainEqual(expect.stringMatching(/`source`.*`sources`/));
  }
  expect(await saveProject(project)).not.toContain("`source`");
});

test("the examples run in Node and in a plain page, and a bundled worker trains", async ({ page }, info) => {
  expect(execFileSync(process.execPath, ["examples/train.mjs"], { cwd: root, encoding: "utf8" })).toContain(
    "Baka/NOUN",
  );

  const project = info.outputPath("project");
  for (const part of ["dist", "lib", "pkg", "package.json"]) {
    cpSync(join(root, part), join(project, "node_modules/twintag", part), { recursive: true });
  }
  cpSync(join(root, "examples/page.html"), join(project, "page.html"));
  const files = {
    "package.json": "{}",
    "index.html": '<script type="module" src="main.js"></script>',
    "main.js": `import "twintag/figure";
      new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) =>
        document.body.append(data, " ", String(Boolean(customElements.get("twintag-figure"))));`,
    "worker.js": `import { train } from "twintag";
      train(${JSON.stringify(experiment)}).then(({ model }) => postMessage(model.tag("und")[0].tag));`,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(project, name), content);
  await build({ root: project, base: "./", configFile: false, logLevel: "error" });

  const site = await serve(project);
  await page.goto(`${site.url}page.html`);
  await expect(page.locator("output")).toContainText("Hund/NOUN");
  await page.goto(`${site.url}dist/`);
  await expect(page.locator("body")).toHaveText("CONJ true");
  site.close();
});
