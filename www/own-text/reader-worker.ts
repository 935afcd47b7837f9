// The reader's worker. It keeps what it has read, so that a correction costs no second reading of the rest.
import { expose } from "comlink";
import init, { Reader } from "../../pkg/reader.js";
import { causeOf, isRefusal, toRefusal } from "../engine/refusal.ts";
import * as english from "./english-cache.ts";
import { type Fed, feed } from "./feed.ts";
import { type Activity, type Input, type InputReport, type Order, type Reading, stopped } from "./input.ts";

type Tell = (activity: Activity) => void;

const shareBetweenReports = 0.03;
const segmenter = "Segmenter" in Intl ? new Intl.Segmenter(undefined, { granularity: "word" }) : undefined;
const segment =
  segmenter && ((text: string) => Array.from(segmenter.segment(text), (piece) => piece.segment));
const loaded = init().then(() => new Reader(segment));
const held = new Map<number, Fed & { input: Input }>();
// A failure to load is reported by the first request, and is no uncaught error until then.
loaded.catch(() => {});
let heldOptions = "";
const heldPairs = new Map<number, string>();

/** A Wiktionary extract is digested as it comes, so its bytes are gone, and other languages with them. */
function mustFeedAgain(reader: Reader, id: number | undefined, before: Input, now: Input): boolean {
  if (before.sheet !== now.sheet) return true;
  const digesting = ({ options }: Input) => [options.language, options.format, options.encoding].join();
  if (digesting(before) === digesting(now)) return false;
  const file = reader.report().files.find((file) => file.id === id);
  return !file?.format || file.format === "kaikki";
}

async function bringUpTo({ inputs, options, project, pairs }: Order, tell: Tell): Promise<Reader> {
  english.stopTaggingAhead();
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
  for (const [fingerprint, own] of pairs) {
    if (heldPairs.get(fingerprint) !== JSON.stringify(own)) reader.setSentencePairs(fingerprint, own);
    heldPairs.set(fingerprint, JSON.stringify(own));
  }
  let told = -1;
  reader.setPairingProgress((share) => {
    // The page draws the dialog again at each report.
    if (Math.abs(share - told) < shareBetweenReports) return;
    told = share;
    tell({ text: "Pairing the sentences", share });
  });
  reader.setProject(project);
  tell({ text: "Putting the texts together" });
  return reader;
}

async function read(order: Order, tell: Tell): Promise<Reading> {
  const reader = await bringUpTo(order, tell);
  const adds = reader.joinProject(order.joining.adds);
  const report = { ...reader.report(), adds };
  const files = order.inputs.map(({ key, name, options }): InputReport => {
    const { id, refusal, sheets } = held.get(key) ?? {};
    const file = report.files.find((file) => file.id === id);
    if (file) return { ...file, key, sheets };
    const nothing = { summary: "", languages: [], columns: [], chosen: [], tags: [], notes: [] };
    return { ...nothing, key, name, role: options.role ?? "unused", refusal };
  });
  const isWanted = ({ options }: Input) => options.role !== "unused";
  const refusal = order.inputs.filter(isWanted).flatMap(({ key }) => held.get(key)?.refusal ?? [])[0];
  if (refusal) return { ...report, files, ready: false, refusal };
  try {
    return { ...report, files, growth: adds && report.ready ? reader.growth(order.joining) : undefined };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { ...report, files, ready: false, refusal: toRefusal(error) };
  }
}

/** While the person reads the report, the English is tagged. */
async function readAndTagAhead(order: Order, tell: Tell): Promise<Reading> {
  const [reading, reader] = [await read(order, tell), await loaded];
  const source = reading.languages.slice(1).findIndex(({ tagging }) => tagging === "english");
  if (reading.ready && source >= 0) english.tagAhead(() => reader.sourceWords(source));
  return reading;
}

/** The reader, once it has read the files and any raw English in them is tagged. */
async function tagged(order: Order, tell: Tell): Promise<Reader> {
  const { ready, refusal, languages } = await read(order, tell);
  if (!ready) throw refusal;
  const reader = await loaded;
  for (const [source, { tagging }] of languages.slice(1).entries()) {
    if (tagging !== "english") continue;
    const tags = await english.tag(reader.sourceWords(source), tell);
    reader.setSourceTags(source, tags);
  }
  return reader;
}

const data = async (order: Order, tell: Tell) => (await tagged(order, tell)).data();

async function grown(order: Order, tell: Tell) {
  const reader = await tagged(order, tell);
  tell({ text: "Adding to the project" });
  return reader.grown(order.joining);
}

/** An `Error` would lose its file, line and cure on the way to the page. */
const refusing =
  <Result>(work: (order: Order, tell: Tell) => Promise<Result>) =>
  (order: Order, tell: Tell) =>
    work(order, tell).catch((error) => {
      throw isRefusal(error) ? toRefusal(error) : stopped(causeOf(error));
    });

const api = { read: refusing(readAndTagAhead), data: refusing(data), grown: refusing(grown) };
export type ReaderApi = typeof api;
expose(api);
