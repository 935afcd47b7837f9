// A program that was written for release 1.0 still passes `tsc`, which is what runs this file.
import type * as now from "../../www/api/index.ts";
import type * as old from "./package-1.0.ts";

/** With any string for a union of names, to which later releases may add. */
type Open<T> = T extends string
  ? string
  : T extends (...args: never[]) => unknown
    ? T
    : T extends object
      ? { [K in keyof T]: Open<T[K]> }
      : T;
/** The paths to all fields of a type, such as `data.target.text`. */
type Paths<T, Depth extends unknown[] = []> = Depth["length"] extends 8
  ? never
  : T extends readonly (infer Item)[]
    ? Paths<Item, [...Depth, 0]>
    : T extends object
      ? { [K in keyof T & string]-?: K | `${K}.${Paths<T[K], [...Depth, 0]>}` }[keyof T & string]
      : never;
type Fits<_Value extends Type, Type> = true;

/** What a program gives is still taken. */
export type Given = [
  Fits<old.Constraints, now.Constraints>,
  Fits<old.Corpus, now.Corpus>,
  Fits<old.Data, now.Data>,
  Fits<old.DictionaryKind, now.DictionaryKind>,
  Fits<old.Edit, now.Edit>,
  Fits<old.Experiment, now.Experiment>,
  Fits<old.Language, now.Language>,
  Fits<old.ModelKind, now.ModelKind>,
  Fits<old.Neighbourhood, now.Neighbourhood>,
  Fits<old.Settings, now.Settings>,
  Fits<old.Source, now.Source>,
  Fits<old.Stage, now.Stage>,
  Fits<old.Symmetrisation, now.Symmetrisation>,
  Fits<old.TimedEdit, now.TimedEdit>,
  Fits<old.Toy, now.Toy>,
  Fits<old.FileOptions, now.FileOptions>,
  Fits<old.IntakeOptions, now.IntakeOptions>,
  Fits<old.TagOptions, now.TagOptions>,
  Fits<old.InputFile, now.InputFile>,
  Fits<old.TrainOptions, Omit<now.TrainOptions, "onProgress">>,
];

/** An optional field that had gone would fit all the same. */
export type Fields = [
  Fits<Paths<old.Experiment>, Paths<now.Experiment>>,
  Fits<Paths<old.InputFile>, Paths<now.InputFile>>,
  Fits<Paths<old.IntakeOptions>, Paths<now.IntakeOptions>>,
  Fits<Paths<old.Progress>, Paths<now.Progress>>,
  Fits<Paths<old.Report>, Paths<now.Report>>,
  Fits<Paths<old.TagOptions>, Paths<now.TagOptions>>,
  Fits<Paths<old.Trained>, Paths<now.Trained>>,
  Fits<keyof old.TrainOptions, keyof now.TrainOptions>,
];

/** What it is given still has all that it reads. */
export type Received = [
  Fits<now.Progress, Open<old.Progress>>,
  Fits<now.Trace, Open<old.Trace>>,
  Fits<now.Report, Open<old.Report>>,
  Fits<now.Link, Open<old.Link>>,
  Fits<now.Model, Open<old.Model>>,
  Fits<now.TaggedWord, Open<old.TaggedWord>>,
  Fits<now.Trained, Open<old.Trained>>,
];

type Now = typeof now;
/** Functions take the arguments that they took. */
export type Calls = [
  Fits<Parameters<old.Functions["align"]>, Parameters<Now["align"]>>,
  Fits<Parameters<old.Functions["loadModel"]>, Parameters<Now["loadModel"]>>,
  Fits<Parameters<old.Functions["loadProject"]>, Parameters<Now["loadProject"]>>,
  Fits<Parameters<old.Functions["readFiles"]>, Parameters<Now["readFiles"]>>,
  Fits<Parameters<old.Functions["saveProject"]>, Parameters<Now["saveProject"]>>,
  Fits<[old.Experiment, now.TrainOptions?], Parameters<Now["train"]>>,
  Fits<ReturnType<Now["align"]>, Promise<now.Link[][]>>,
  Fits<ReturnType<Now["loadModel"]>, Promise<now.Model>>,
  Fits<ReturnType<Now["loadProject"]>, Promise<now.Experiment>>,
  Fits<ReturnType<Now["readFiles"]>, Promise<{ data: now.Data; report: now.Report }>>,
  Fits<ReturnType<Now["saveProject"]>, Promise<string>>,
  Fits<ReturnType<Now["train"]>, Promise<now.Trained>>,
];
