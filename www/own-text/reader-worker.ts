// The reader's worker. It keeps what it has read, so that a correction costs no second reading of the rest.
import { expose } from "comlink";
import init, { Reader } from "../../pkg/reader.js";
import { causeOf, isRefusal, toRefusal } from "../engine/refusal.ts";
import { type Fed, feed } from "./feed.ts";
import { type Activity, type Input, type InputReport, type Order, type Reading, stopped } from "./input.ts";

type Tell = (activity: Activity) => void;

const sentencesBetweenReports = 1000;
const segmenter = "Segmenter" in Intl ? new Intl.Segmenter(undefined, { granularity: "word" }) : undefined;
const segment =
  segmenter && ((text: string) => Array.from(segmenter.segment(text), (piece) => piece.segment));
const loaded = init().then(() => new Reader(segment));
const held = new Map<number, Fed & { input: Input }>();
// A failure to load is reported by the first request, and is no uncaught error until then.
loaded.catch(() => {});
let heldOptions = "";

/** A Wiktionary extract is digested as it comes, so its bytes are gone, and other languages with them. */
function mustFeedAgain(reader: Reader, id: number | undefined, before: Input, now: Input): boolean {
  if (before.sheet !== now.sheet) return true;
  const digesting = ({ options }: Input) => [options.language, options.format, options.encoding].join();
  if (digesting(before) === digesting(now)) return false;
  const file = reader.report().files.find((file) => file.id === id);
  return !file?.format || file.format === "kaikki";
}

async function bringUpTo({ inputs, options }: Order, tell: Tell): Promise<Reader> {
  const reader = await loaded;
  for (const [key, { id, input }] of held) {
    const wanted = inputs.find((other) => other.key === key);
    if (wanted && !mustFeedAgain(reader, id, input, wanted)) continue;
    if (id !== undefined) reader.remove(id);
    held.delete(key);
  }
  for (const input of inputs) {
    const text = `Reading ${input.name}`;
    const known = held.get(input.key);
    if (known?.id !== undefined && JSON.stringify(known.input.options) !== JSON.stringify(input.options)) {
      reader.setFileOptions(known.id, input.options);
    }
    if (!known) tell({ text });
    const fed = known ?? (await feed(reader, input, (share) => tell({ text, share })));
    held.set(input.key, { ...fed, input });
  }
  if (heldOptions !== JSON.stringify(options)) reader.setOptions(options);
  heldOptions = JSON.stringify(options);
  tell({ text: "Putting the texts together" });
  return reader;
}

async function read(order: Order, tell: Tell): Promise<Reading> {
  const report = (await bringUpTo(order, tell)).report();
  const files = order.inputs.map(({ key, name, options }): InputReport => {
    const { id, refusal, sheets } = held.get(key) ?? {};
    const file = report.files.find((file) => file.id === id);
    if (file) return { ...file, key, sheets };
    const nothing = { summary: "", languages: [], columns: [], chosen: [], tags: [], notes: [] };
    return { ...nothing, key, name, role: options.role ?? "unused", refusal };
  });
  const isWanted = ({ options }: Input) => options.role !== "unused";
  const refusal = order.inputs.filter(isWanted).flatMap(({ key }) => held.get(key)?.refusal ?? [])[0];
  return refusal ? { ...report, files, ready: false, refusal } : { ...report, files };
}

async function data(order: Order, tell: Tell) {
  const { ready, refusal, languages } = await read(order, tell);
  if (!ready) throw refusal;
  const reader = await loaded;
  for (const [source, { tagging }] of languages.slice(1).entries()) {
    if (tagging !== "english") continue;
    tell({ text: "Loading the English tagger" });
    const { tagEnglish } = await import("./english.ts");
    const tags = reader.sourceWords(source).map((words, sentence, { length }) => {
      if (sentence % sentencesBetweenReports === 0)
        tell({ text: "Tagging the English", share: sentence / length });
      return tagEnglish(words);
    });
    reader.setSourceTags(source, tags);
  }
  return reader.data();
}

/** An `Error` would lose its file, line and cure on the way to the page. */
const refusing =
  <Result>(work: (order: Order, tell: Tell) => Promise<Result>) =>
  (order: Order, tell: Tell) =>
    work(order, tell).catch((error) => {
      throw isRefusal(error) ? toRefusal(error) : stopped(causeOf(error));
    });

const api = { read: refusing(read), data: refusing(data) };
export type ReaderApi = typeof api;
expose(api);
