import { useMemo } from "preact/hooks";

let made = 0;

/** An element's id. Preact's `useId` starts afresh in each root, and an explainer has a root for each figure. */
export const useUniqueId = () => useMemo(() => `id-${made++}`, []);
