import { useRef } from "preact/hooks";

/** The last value that there was, so that a picture and its controls stay while the next is on its way. */
export function useLatest<Value>(value: Value | undefined) {
  const latest = useRef(value);
  latest.current = value ?? latest.current;
  return latest.current;
}
