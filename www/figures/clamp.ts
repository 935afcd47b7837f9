/** A number from a stranger's link, as a whole number within its range. */
export const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(most, Math.round(value) || 0));
