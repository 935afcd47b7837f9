// The engine's curves as points for a `LineChart`.
import type { BandPoint, CurvePoint, Spread } from "../engine/types.ts";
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

/** The target's accuracy where it has gold tags, and otherwise the objective. */
export function mainPoints(curve: CurvePoint[]): Point[] {
  const accuracy = accuracyPoints(curve);
  return accuracy.length > 0 ? accuracy : tracePoints(curve, curve[0]?.traces[0]?.name ?? "");
}

/** The mean, with one standard deviation each way. */
export const spreadPoint = (x: number, { mean, deviation }: Spread): Point => ({
  x,
  y: mean,
  low: mean - deviation,
  high: mean + deviation,
});

export const bandPoints = (band: BandPoint[]) => band.map(({ step, spread }) => spreadPoint(step, spread));
