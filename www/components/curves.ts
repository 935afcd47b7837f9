// The engine's curves as points for a `LineChart`.
import type { CurvePoint } from "../engine/types.ts";
import type { Point } from "./line-chart.tsx";

const pointsOf = (curve: CurvePoint[], read: (point: CurvePoint) => number | undefined): Point[] =>
  curve.flatMap((point) => {
    const y = read(point);
    return typeof y === "number" ? { x: point.step, y } : [];
  });

/** In per cent. Empty where the side has no gold tags. */
export const accuracyPoints = (curve: CurvePoint[], side = 0) =>
  pointsOf(curve, ({ accuracy }) => accuracy[side]);

export const tracePoints = (curve: CurvePoint[], name: string) =>
  pointsOf(curve, ({ traces }) => traces.find((trace) => trace.name === name)?.value);
