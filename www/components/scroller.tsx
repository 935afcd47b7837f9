import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./icon.tsx";
import "./scroller.css";

/** Holds one child that may be too wide, and shows at each edge whether there is more. */
export function Scroller({ children }: { children: ComponentChildren }) {
  const box = useRef<HTMLDivElement>(null);
  const [moreLeft, setMoreLeft] = useState(false);
  const [moreRight, setMoreRight] = useState(false);
  const [needsFocus, setNeedsFocus] = useState(false);

  function measure() {
    if (!box.current) return;
    const { scrollLeft, scrollWidth, clientWidth, scrollHeight, clientHeight } = box.current;
    setMoreLeft(scrollLeft > 4);
    setMoreRight(scrollLeft + clientWidth < scrollWidth - 4);
    // Without a button inside, only its own focus lets the keyboard scroll it.
    setNeedsFocus(
      (scrollWidth > clientWidth || scrollHeight > clientHeight) && !box.current.querySelector("button"),
    );
  }

  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    for (const element of [box.current, box.current?.firstElementChild])
      if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const edge = (direction: -1 | 1) => (
    <button
      type="button"
      class={`scroller-edge no-print ${direction < 0 ? "left" : "right"}`}
      aria-label={direction < 0 ? "Scroll left" : "Scroll right"}
      tabIndex={-1}
      onClick={() =>
        box.current?.scrollBy({ left: direction * box.current.clientWidth * 0.6, behavior: "smooth" })
      }
    >
      <Icon name={direction < 0 ? "previous" : "next"} />
    </button>
  );

  return (
    <div class="scroller">
      <div class="scrolls" ref={box} tabIndex={needsFocus ? 0 : undefined} onScroll={measure}>
        {children}
      </div>
      {moreLeft && edge(-1)}
      {moreRight && edge(1)}
    </div>
  );
}
