import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** A ref for an element that is always rendered, and its width in pixels: 0 until it has been measured. */
export function useWidth<Box extends HTMLElement = HTMLDivElement>() {
  const ref = useRef<Box>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = () => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, width] as const;
}
