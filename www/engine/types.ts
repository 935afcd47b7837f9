import type * as wasm from "../../pkg/engine.js";

export type * from "../../pkg/engine.js";

// biome-ignore lint/suspicious/noExplicitAny: the only type that every function extends
type AnyFunction = (...args: any[]) => unknown;
type FunctionsOf<T> = { [Name in keyof T & string as T[Name] extends AnyFunction ? Name : never]: T[Name] };

/** The methods of a `Session`. One that is added in Rust is here at once. */
export type Methods = Omit<FunctionsOf<wasm.Session>, "free">;
/** The engine's free functions. */
export type Functions = Omit<FunctionsOf<typeof wasm>, "default" | "initSync">;

export type Method = keyof Methods;
export type Arguments<Name extends Method> = Parameters<Methods[Name]>;
export type Answer<Name extends Method> = ReturnType<Methods[Name]>;
