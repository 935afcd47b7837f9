// Holds one model and one tagged text, and gives the page a few sentences at a time.
import { expose } from "comlink";
import loadEngine, { SavedModel, type Text } from "../../pkg/engine.js";
import loadReader, { Reader } from "../../pkg/reader.js";
import { crash, isRefusal, type Refusal, toRefusal, unloaded } from "../engine/refusal.ts";
import { feed } from "../own-text/feed.ts";

export type Filter = "all" | "doubtful" | "wrong";

interface Word {
  word: string;
  tag: string;
  certainty: number;
  /** The text's own tag. */
  right?: string;
}

const segmenter = "Segmenter" in Intl ? new Intl.Segmenter(undefined, { granularity: "word" }) : undefined;
const segment =
  segmenter && ((text: string) => Array.from(segmenter.segment(text), (piece) => piece.segment));
const loaded = Promise.all([loadEngine(), loadReader()]).then(
  () => true,
  () => false,
);

let model: SavedModel | undefined;
let text: Text = { sentences: [] };
let sentences: Word[][] = [];

function opened(): SavedModel {
  if (!model) throw { problem: "There is no tagger yet.", cure: "Choose one." } satisfies Refusal;
  return model;
}

async function openModel(file: Blob, name: string) {
  model?.free();
  model = undefined;
  try {
    model = new SavedModel(await file.text());
  } catch (error) {
    throw isRefusal(error) ? { ...toRefusal(error), file: name } : error;
  }
}

async function read(blob: Blob, name: string, prose: boolean) {
  const [tagger, reader] = [opened(), new Reader(segment, false)];
  try {
    const options = { role: "target", prose } as const;
    const { id, refusal } = await feed(reader, { key: 0, name, blob, options }, () => {});
    if (id === undefined) throw refusal;
    return reader.textToTag(id, (word) => tagger.knows(word), tagger.orthography(0));
  } finally {
    reader.free();
  }
}

async function tag(blob: Blob, name: string, prose: boolean, doubtfulBelow: number) {
  const { notices, ...rest } = await read(blob, name, prose);
  text = rest.text;
  const split = text.sentences.map((sentence) => (sentence ? sentence.split("\t") : []));
  const found = opened().tag(0, split).values();
  sentences = split.map((words, sentence) => {
    const own = text.tags?.[sentence]?.split("\t");
    return words.map((word, position) => {
      const [tag, certainty] = found.next().value ?? ["", 0];
      return { word, tag, certainty, right: own?.[position] || undefined };
    });
  });
  const words = sentences.flat();
  return {
    sentences: sentences.filter(({ length }) => length > 0).length,
    notices: [...notices, opened().mismatch(0, split) ?? []].flat(),
    words: words.length,
    doubtful: words.filter(({ certainty }) => certainty < doubtfulBelow).length,
    hasGold: words.some(({ right }) => right),
  };
}

function page(filter: Filter, doubtfulBelow: number, offset: number, size: number) {
  const isWanted = ({ tag, certainty, right }: Word) =>
    filter === "all" || (filter === "doubtful" ? certainty < doubtfulBelow : right && right !== tag);
  const all = sentences.flatMap((words, index) => (words.some(isWanted) ? { index, words } : []));
  return { total: all.length, shown: all.slice(offset, offset + size) };
}

/** An `Error` would lose its file, line and cure on the way to the page. */
const refusing =
  <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
  async (...args: Args): Promise<Awaited<Result>> => {
    if (!(await loaded)) throw unloaded;
    try {
      return await work(...args);
    } catch (error) {
      throw isRefusal(error)
        ? toRefusal(error)
        : crash(error instanceof Error ? error.message : String(error));
    }
  };

const api = {
  openModel: refusing(openModel),
  tag: refusing(tag),
  page: refusing(page),
  score: refusing((universalTags: boolean) => opened().score(text, { universalTags })),
  conllu: refusing(() => opened().conllu(text)),
  csv: refusing(() => opened().csv(text)),
};
export type TagApi = typeof api;
expose(api);
