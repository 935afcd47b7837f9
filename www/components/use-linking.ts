// Joining two words by click, tap, drag or keyboard.
import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Spot } from "./link-lines.tsx";

/** A word of a sentence pair. Side 0 is the target. */
export interface Place {
  side: number;
  position: number;
}

const leastDrag = 8;

export const samePlace = (a?: Place, b?: Place) => a?.side === b?.side && a?.position === b?.position;

/** The word that an element is part of. */
export function placeOf(element: EventTarget | null): Place | undefined {
  const word = element instanceof Element ? element.closest<HTMLElement>("[data-position]") : null;
  return word ? { side: Number(word.dataset.side), position: Number(word.dataset.position) } : undefined;
}

/**
 * `held` is the word that waits for a partner, and `pointer` is where it is being dragged to.
 * `handlers` go on the board that holds the words. Nothing is held unless `join` is given.
 */
export function useLinking(
  board: RefObject<HTMLElement | null>,
  join: ((a: Place, b: Place) => void) | undefined,
  select: ((place: Place, held: boolean) => void) | undefined,
) {
  const [held, setHeld] = useState<Place>();
  const [hovered, setHovered] = useState<Place>();
  const [pointer, setPointer] = useState<Spot>();
  const press = useRef<{ place: Place; x: number; y: number; dragged: boolean }>(undefined);

  useEffect(() => {
    if (!held) return;
    const letGo = (event: Event) => event.composedPath().some(placeOf) || setHeld(undefined);
    document.addEventListener("pointerdown", letGo);
    return () => document.removeEventListener("pointerdown", letGo);
  }, [held]);

  const under = ({ clientX, clientY }: PointerEvent) => {
    const root = board.current?.getRootNode() as Document | ShadowRoot | undefined;
    const element = root?.elementFromPoint(clientX, clientY) ?? null;
    return board.current?.contains(element) ? placeOf(element) : undefined;
  };

  function endDrag(end?: Place) {
    const start = press.current;
    if (start?.dragged) {
      if (end && end.side !== start.place.side) join?.(start.place, end);
      setHeld(undefined);
      setHovered(undefined);
      setPointer(undefined);
    }
    press.current = undefined;
  }

  const handlers = {
    onClick(event: MouseEvent) {
      const place = placeOf(event.target);
      if (!place) return;
      // A click on a tag only asks about it.
      const links = join && !(event.target as Element).closest(".word-label");
      if (links && held && held.side !== place.side) {
        join(held, place);
        return setHeld(undefined);
      }
      const holds = Boolean(links) && !samePlace(held, place);
      setHeld(holds ? place : undefined);
      select?.(place, holds);
    },
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Escape" || !held) return;
      event.preventDefault();
      setHeld(undefined);
    },
    onPointerDown(event: PointerEvent) {
      const place = join && event.button === 0 ? placeOf(event.target) : undefined;
      press.current = place && { place, x: event.clientX, y: event.clientY, dragged: false };
    },
    onPointerMove(event: PointerEvent) {
      const start = press.current;
      const place = under(event);
      if (!samePlace(place, hovered)) setHovered(place);
      if (!start || !board.current || event.buttons === 0) return;
      if (!start.dragged) {
        if (Math.hypot(event.clientX - start.x, event.clientY - start.y) < leastDrag) return;
        start.dragged = true;
        // The click that ends a drag then goes to the board, and not to a word.
        board.current.setPointerCapture(event.pointerId);
        setHeld(start.place);
      }
      const { left, top } = board.current.getBoundingClientRect();
      setPointer({ x: event.clientX - left, y: event.clientY - top });
    },
    onPointerUp: (event: PointerEvent) => endDrag(under(event)),
    onPointerCancel: () => endDrag(),
    onPointerLeave: () => setHovered(undefined),
  };

  return { held, hovered, pointer, handlers, release: () => setHeld(undefined) };
}
