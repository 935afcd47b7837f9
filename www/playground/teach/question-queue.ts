// The question in view and the one after it, which is fetched while the person reads.
import { batch, signal } from "@preact/signals";
import { type Refusal, toRefusal } from "../../engine/refusal.ts";
import type { SentenceView } from "../../engine/types.ts";
import { measuresOnly } from "../estimate.tsx";
import { run, type Skip, setView, view } from "../store.ts";
import { ownEdit } from "./own-edits.ts";

/** One question in this many is drawn at random, to measure the accuracy. */
const randomEvery = 3;

export interface Prompt {
  sentence: SentenceView;
  position: number;
  word: string;
  suggested: string;
  /** How often the word occurs. A question that was drawn at random does not say. */
  count?: number;
}

const skipped = () => view.peek().skipped ?? [];
const skipOf = ({ sentence, position, word, count }: Prompt): Skip => ({
  sentence: sentence.index,
  position,
  word,
  random: count === undefined,
});

async function promptAt(index: number, position: number, count?: number) {
  const sentence = await run.call("sentence", index);
  const { word, tag } = sentence.sides[0]?.[position] ?? {};
  return word && tag ? { sentence, position, word, suggested: tag, count } : undefined;
}

async function mostUseful(avoided: Skip[]): Promise<Prompt | undefined> {
  const words = avoided.map(({ word }) => word);
  const [question] = await run.call("questions", 1, words);
  return question && promptAt(question.sentence, question.position, question.count);
}

async function atRandom(avoided: Skip[]): Promise<Prompt | undefined> {
  const places = avoided.map(({ sentence, position }) => ({ sentence, position }));
  const place = await run.call("randomQuestion", places);
  return place && promptAt(place.sentence, place.position);
}

/** Good for as long as all edits are its own. */
export class QuestionQueue {
  /** It stays in view until the next has come. */
  readonly current = signal<Prompt>();
  /** "waiting" takes no answer, so that none is given to a question that has not been seen. */
  readonly state = signal<"waiting" | "asking" | "finished">("waiting");
  readonly refusal = signal<Refusal>();
  readonly history = signal<{ prompt: Prompt; answered: boolean }[]>([]);
  private upcoming: Promise<Prompt | undefined> = Promise.resolve(undefined);

  start() {
    this.upcoming = this.fetch(0, []);
    this.advance(Promise.resolve());
  }

  answer(tag: string) {
    const prompt = this.leave(true);
    if (!prompt) return;
    const { position, word, suggested, count } = prompt;
    const given = { sentence: prompt.sentence.index, position, tag };
    this.advance(
      ownEdit(
        count === undefined ? { kind: "verdict", suggested, ...given } : { kind: "tag", side: 0, ...given },
        `“${word}” is ${tag} there.`,
      ),
    );
  }

  skip() {
    const prompt = this.leave(false);
    if (!prompt) return;
    setView({ skipped: [...skipped(), skipOf(prompt)] });
    this.advance(Promise.resolve());
  }

  /** Takes back the last answer or skip, and asks that question again. */
  back() {
    const last = this.history.peek().at(-1);
    if (!last || this.state.peek() === "waiting") return;
    if (last.answered) ownEdit({ kind: "undo" }, `Your answer on “${last.prompt.word}” is taken back.`);
    else setView({ skipped: skipped().slice(0, -1) });
    this.upcoming = Promise.resolve(this.state.peek() === "asking" ? this.current.peek() : undefined);
    batch(() => {
      this.history.value = this.history.peek().slice(0, -1);
      this.current.value = last.prompt;
      this.state.value = "asking";
    });
  }

  private leave(answered: boolean): Prompt | undefined {
    const prompt = this.current.peek();
    if (!prompt || this.state.peek() !== "asking") return undefined;
    this.history.value = [...this.history.peek(), { prompt, answered }];
    return prompt;
  }

  private async advance(learned: Promise<unknown>) {
    this.state.value = "waiting";
    const turn = this.history.peek().length;
    // The last questions may all be about the word that the one before was about.
    const prompt = (await this.upcoming) ?? (await learned.then(() => this.fetch(turn, [])));
    batch(() => {
      this.current.value = prompt;
      this.state.value = prompt ? "asking" : "finished";
    });
    if (prompt) this.upcoming = learned.then(() => this.fetch(turn + 1, [prompt]));
  }

  private async fetch(turn: number, inView: Prompt[]): Promise<Prompt | undefined> {
    const isRandom = measuresOnly.peek() || turn % randomEvery === randomEvery - 1;
    const [first, second] = isRandom ? [atRandom, mostUseful] : [mostUseful, atRandom];
    const avoided = [...skipped(), ...inView.map(skipOf)];
    try {
      await run.settled();
      return (await first(avoided)) ?? (await second(avoided));
    } catch (error) {
      this.refusal.value = toRefusal(error);
      return undefined;
    }
  }
}
