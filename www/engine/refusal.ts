/** Why something could not be done, and what to do about it. */
export interface Refusal {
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

/** Anything thrown, as a plain object that can be posted and shown. */
export function toRefusal(error: unknown): Refusal {
  if (isRefusal(error)) {
    const { problem, cure, file, line, crashed } = error;
    return { problem, cure, file, line, crashed };
  }
  return {
    problem: `Something went wrong (${error instanceof Error ? error.message : String(error)}).`,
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

export const unloaded: Refusal = {
  problem: "The engine could not be loaded.",
  cure: "Your work is intact. Check the connection, and that the browser allows WebAssembly, and try again.",
  crashed: true,
};
