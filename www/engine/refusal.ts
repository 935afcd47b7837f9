import type { ErrorKind } from "./types.ts";

/** Why something could not be done, and what to do about it. */
export interface Refusal {
  /** What the engine's refusal is about. */
  kind?: ErrorKind;
  problem: string;
  cure: string;
  file?: string;
  line?: number;
  /** The worker failed, and not the input: the same request may work in a new one. */
  crashed?: boolean;
}

export function isRefusal(error: unknown): error is Refusal {
  return typeof error === "object" && error !== null && "problem" in error && "cure" in error;
}

/** An error that a Rust panic threw: see `throw_panics` in src/wasm/mod.rs. */
const isPanic = (error: unknown) => error instanceof Error && error.name === "Panic";

/** A failed allocation is the one abort that is no panic, unless the size asked for exceeds the address space. */
function isOutOfMemory(error: unknown): boolean {
  if (!(error instanceof WebAssembly.RuntimeError)) return false;
  return (isPanic(error) ? /capacity overflow/ : /unreachable/i).test(error.message);
}

/** What went wrong, in a few words, for anything thrown that is not a refusal. */
export function causeOf(error: unknown): string {
  if (isOutOfMemory(error)) return "memory ran out";
  return error instanceof Error ? error.message : String(error);
}

/** Anything thrown, as a plain object that can be posted and shown. */
export function toRefusal(error: unknown): Refusal {
  if (isRefusal(error)) {
    const { kind, problem, cure, file, line, crashed } = error;
    return { kind, problem, cure, file, line, crashed };
  }
  return {
    problem: `Something went wrong (${causeOf(error)}).`,
    cure: "Try again.",
  };
}

export function crash(cause: string): Refusal {
  return {
    problem: `The engine stopped (${cause}).`,
    cure: "Your work is intact. Try again, or choose another model or less text.",
    crashed: true,
  };
}

/** The crash that an error from the wasm stands for. */
export function crashFrom(error: unknown): Refusal {
  if (!isPanic(error) || isOutOfMemory(error)) return crash(causeOf(error));
  return {
    problem: `The engine stopped at a fault in twintag (${causeOf(error)}).`,
    cure: "Your work is intact. Undo the last change or choose another model, and please report this message.",
    crashed: true,
  };
}

export const unloaded: Refusal = {
  problem: "The engine could not be loaded.",
  cure: "Your work is intact. Check the connection, and that the browser allows WebAssembly, and try again.",
  crashed: true,
};
