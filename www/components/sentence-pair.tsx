import { useEffect, useRef, useState } from "preact/hooks";
import type { SentenceView, SideOverview } from "../engine/types.ts";
import { Segmented } from "./controls.tsx";
import type { Table } from "./csv.ts";
import { isRightToLeft } from "./format.ts";
import { curveBetween, Gloss, GlossKey, LinkKey, LinkLine } from "./link-lines.tsx";
import { chooseLayout, useAnchors } from "./pair-layout.ts";
import { Scroller } from "./scroller.tsx";
import { type Place, placeOf, samePlace, useLinking } from "./use-linking.ts";
import { useWidth } from "./use-width.ts";
import { describeWord, isWrong, WordFace } from "./word.tsx";
import "./sentence-pair.css";
import "./sentence-pair-wrapped.css";

export type { Place };

export interface LinkChange {
  side: number;
  source: number;
  target: number;
  linked: boolean;
}

interface SentencePairProps {
  sentence: SentenceView;
  /** The target, then the sources: `overview.sides`. */
  sides: (Pick<SideOverview, "name" | "tags"> & { induced?: boolean })[];
  /** The source to show, by side; 0 for none. If it is left out, the reader chooses among several. */
  source?: number;
  selected?: Place;
  /** Words to draw attention to. */
  marked?: Place[];
  /** Notes the right tag under each wrong one. */
  showGold?: boolean;
  hideKey?: boolean;
  /** `held` says that the word now waits to be linked, so the pair had better stay in view. */
  onSelect?: (place: Place, held: boolean) => void;
  /** Makes links editable. */
  onLink?: (change: LinkChange) => void;
}

export const sentenceTable = (sentence: SentenceView, sides: { name: string }[]): Table => [
  ["Language", "Position", "Word", "Tag", "Certainty", "Right tag", "Linked to position"],
  ...sentence.sides.flatMap((words, side) =>
    words.map(({ word, tag, certainty, gold }, position) => {
      const links = sentence.links[side - 1]?.filter(({ source }) => source === position) ?? [];
      return [
        sides[side]?.name,
        position + 1,
        word,
        tag,
        certainty,
        gold,
        links.map((link) => link.target + 1).join(" "),
      ];
    }),
  ),
];

/** A sentence and its translation, with their tags and the links between them. */
export function SentencePair(props: SentencePairProps) {
  const { sentence, sides, selected, marked = [], onSelect, onLink } = props;
  const [chosen, setChosen] = useState(1);
  const source = Math.min(props.source ?? chosen, sentence.sides.length - 1);
  const shown = source > 0 ? [source, 0] : [0];
  const links = sentence.links[source - 1] ?? [];
  // A numbered class is neither right nor wrong.
  const showsGold = (side: number) => Boolean(props.showGold) && !sides[side]?.induced;
  const wordsOf = (side: number) => sentence.sides[side] ?? [];
  const texts = shown.map((side) => wordsOf(side).map(({ word }) => word));
  const content = JSON.stringify(texts);

  const [frame, width] = useWidth();
  const board = useRef<HTMLDivElement>(null);
  const longestTag = Math.max(
    1,
    ...shown.flatMap((side) => sides[side]?.tags.map((tag) => tag.length) ?? []),
  );
  const { arrangement, size, tagSize, tagWidth } = chooseLayout(texts, longestTag, width);
  const [upright, wrapped] = [arrangement === "upright", arrangement === "wrapped"];
  const anchors = useAnchors(board, arrangement, content);
  const anchorOf = (place?: Place) => place && anchors[shown.indexOf(place.side)]?.[place.position];

  const linksOf = ({ side, position }: Place) =>
    links.filter((link) => (side === 0 ? link.target : link.source) === position);
  const partnersOf = (place: Place) =>
    linksOf(place).map((link) => (place.side === 0 ? link.source : link.target));
  const join = (a: Place, b: Place) => {
    const [from, to] = a.side === 0 ? [b, a] : [a, b];
    const linked = !partnersOf(from).includes(to.position);
    onLink?.({ side: source, source: from.position, target: to.position, linked });
  };
  const { held, hovered, pointer, handlers, release } = useLinking(
    board,
    onLink && source > 0 ? join : undefined,
    onSelect,
  );
  const [focused, setFocused] = useState<Place>();

  const wordAt = ({ side, position }: Place) =>
    board.current?.querySelector<HTMLElement>(`[data-side="${side}"][data-position="${position}"]`);
  useEffect(() => {
    release();
    setFocused(undefined);
  }, [content]);
  const watched = held ?? hovered ?? (wrapped ? (selected ?? focused) : undefined);
  const lit = watched ? linksOf(watched) : [];

  function moveFocus(event: KeyboardEvent) {
    handlers.onKeyDown(event);
    const place = placeOf(event.target);
    if (!place) return;
    const { side, position } = place;
    const along = isRightToLeft(texts[shown.indexOf(side)] ?? [])
      ? ["ArrowRight", "ArrowLeft"]
      : ["ArrowLeft", "ArrowRight"];
    const [back, on, ...across] = upright
      ? ["ArrowUp", "ArrowDown", ...along]
      : [...along, "ArrowUp", "ArrowDown"];
    const steps = {
      [back ?? ""]: position - 1,
      [on ?? ""]: position + 1,
      Home: 0,
      End: wordsOf(side).length - 1,
    };
    const other = source - side;
    const facing = {
      side: other,
      position: partnersOf(place)[0] ?? Math.min(position, wordsOf(other).length - 1),
    };
    const step = steps[event.key];
    if (step === undefined && !across.includes(event.key)) return;
    event.preventDefault();
    wordAt(step === undefined ? facing : { side, position: step })?.focus();
  }

  function row(side: number, index: number) {
    const tabStop = focused?.side === side ? focused.position : 0;
    return (
      <fieldset
        key={side}
        class={side === 0 ? "pair-row target" : "pair-row source"}
        aria-label={sides[side]?.name}
        dir={!upright && isRightToLeft(texts[index] ?? []) ? "rtl" : "ltr"}
      >
        {wordsOf(side).length === 0 && <span class="hint">This side is empty.</span>}
        {wordsOf(side).map((view, position) => {
          const place = { side, position };
          const partners = partnersOf(place).map((other) => wordsOf(source - side)[other]?.word ?? "");
          const states = [
            view.before && "changed",
            samePlace(place, selected) && "selected",
            samePlace(place, held) && "held",
            marked.some((mark) => samePlace(mark, place)) && "marked",
            held && held.side !== side && !wrapped && "offered",
            wrapped && linksOf(place).some((link) => lit.includes(link)) && "lit",
          ];
          const shared = {
            class: ["word", ...states.filter(Boolean)].join(" "),
            "data-side": side,
            "data-position": position,
          };
          const label = describeWord(view, partners, showsGold(side));
          const face = (
            <>
              {wrapped && side === 0 && <Gloss links={linksOf(place)} source={wordsOf(source)} />}
              <WordFace view={view} showGold={showsGold(side)} />
            </>
          );
          return onSelect || onLink ? (
            <button
              {...shared}
              key={position}
              type="button"
              aria-label={label}
              aria-pressed={samePlace(place, held ?? selected)}
              tabIndex={position === tabStop ? 0 : -1}
              onFocus={() => setFocused(place)}
            >
              {face}
            </button>
          ) : (
            <span {...shared} key={position} role="img" aria-label={label}>
              {face}
            </span>
          );
        })}
      </fieldset>
    );
  }

  const offered = held && hovered && hovered.side !== held.side ? hovered : undefined;
  const [start, end] = [anchorOf(held), anchorOf(offered) ?? pointer];
  const cuts = held && offered && partnersOf(held).includes(offered.position);
  const choices = sides.slice(1).map(({ name }, index) => [index + 1, name] as const);

  return (
    <div
      ref={frame}
      class={`pair ${arrangement}${onLink ? " editable" : ""}`}
      style={{
        "--word-size": `${size / 16}rem`,
        "--tag-size": `${tagSize / 16}rem`,
        "--tag-width": `${tagWidth / 16}rem`,
      }}
    >
      {source > 0 && (
        <div class="pair-name source">
          {props.source === undefined && choices.length > 1 ? (
            <Segmented label="Translation" options={choices} value={source} onChange={setChosen} />
          ) : (
            <span class="eyebrow">{sides[source]?.name}</span>
          )}
        </div>
      )}
      <Scroller>
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the events come from the words' buttons */}
        <div class="pair-board" ref={board} {...handlers} onKeyDown={moveFocus}>
          <svg class="pair-links" aria-hidden="true">
            {(wrapped ? lit : links).map((link) => {
              const [from, to] = [anchors[0]?.[link.source], anchors[1]?.[link.target]];
              if (!from || !to) return null;
              return (
                <LinkLine
                  key={`${link.source}-${link.target}`}
                  {...{ link, from, to, upright }}
                  ends={[wordsOf(source)[link.source], wordsOf(0)[link.target]]}
                  dimmed={lit.length > 0 && !lit.includes(link)}
                />
              );
            })}
            {start && end && (
              <path class={cuts ? "link-draft cuts" : "link-draft"} d={curveBetween(start, end, upright)} />
            )}
          </svg>
          {shown.map(row)}
        </div>
      </Scroller>
      <div class="pair-name target">
        <span class="eyebrow">{sides[0]?.name}</span>
      </div>
      {!props.hideKey && (
        <ul class="chart-key pair-key">
          {wrapped ? <GlossKey links={links} /> : <LinkKey links={links} />}
          {shown.some((side) => showsGold(side) && wordsOf(side).some(isWrong)) && (
            <li>
              <s>wrong tag</s> <b>✓ right tag</b>
            </li>
          )}
        </ul>
      )}
      {onLink && (
        <p class="pair-prompt hint no-print" role="status">
          {held && (
            <>
              Pick a word in {sides[source - held.side]?.name} to link or unlink “
              <bdi>{wordsOf(held.side)[held.position]?.word}</bdi>”.
            </>
          )}
        </p>
      )}
    </div>
  );
}
