const locale = "en-GB";
const whole = new Intl.NumberFormat(locale);
const short = new Intl.NumberFormat(locale, { maximumSignificantDigits: 3 });

export const formatCount = (count: number) => whole.format(count);

/** A share from 0 to 1. */
export const formatShare = (share: number) => `${Math.round(share * 100)}%`;

/** An accuracy, which the engine gives in per cent. */
export const formatAccuracy = (accuracy: number) => `${accuracy.toFixed(1)}%`;

/** Any number, in about three digits. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1000) return formatCount(Math.round(value)).replace("-", "−");
  return (size > 0 && size < 1e-3 ? value.toExponential(0) : short.format(value)).replaceAll("-", "−");
}

/** "1 tag", "14 tags". */
export const plural = (count: number, one: string, many = `${one}s`) =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** "English, French and German". */
export const formatList = (names: string[]) => new Intl.ListFormat(locale).format(names);

/** Whether most letters of a text are of a script that runs from right to left. */
export function isRightToLeft(words: string[]): boolean {
  const text = words.join("");
  const leftward = text.match(/[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e800}-\u{1efff}]/gu)?.length ?? 0;
  return leftward * 2 > (text.match(/\p{L}/gu)?.length ?? 0);
}

/** For a message that quotes the user's text: an override of direction there would turn the rest around. */
export const withoutOverrides = (text: string) => text.replace(/[\u202a-\u202e\u2066-\u2069]/g, "");
