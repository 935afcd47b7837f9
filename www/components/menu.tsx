import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

interface MenuProps {
  /** What the button shows. */
  face: ComponentChildren;
  /** Needed where the face has no words. */
  label?: string;
  class?: string;
  /** Buttons, which close the menu, or other controls, which do not. */
  children: ComponentChildren;
}

const screenMargin = 12;

/** A button that opens a list beneath it. */
export function Menu({ face, label, class: look = "button", children }: MenuProps) {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const items = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const { signal } = listening;
    const close = () => {
      setOpen(false);
      opener.current?.focus();
    };
    const leave = (event: Event) => event.composedPath().includes(root.current as Node) || setOpen(false);
    const onEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      close();
    };
    document.addEventListener("pointerdown", leave, { signal });
    document.addEventListener("focusin", leave, { signal });
    document.addEventListener("keydown", onEscape, { signal, capture: true });
    items.current?.addEventListener(
      "click",
      ({ target }) => (target as Element).closest("button") && close(),
      {
        signal,
      },
    );
    return () => listening.abort();
  }, [open]);

  useLayoutEffect(() => {
    if (!items.current) return;
    const { left, right } = items.current.getBoundingClientRect();
    const overflow = right + screenMargin - document.documentElement.clientWidth;
    items.current.style.translate = `${Math.max(screenMargin - left, Math.min(0, -overflow))}px`;
  }, [open]);

  return (
    <div class="menu" ref={root}>
      <button
        type="button"
        ref={opener}
        class={look}
        aria-label={label}
        title={label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {face}
      </button>
      {open && (
        <div class="menu-items" ref={items}>
          {children}
        </div>
      )}
    </div>
  );
}
