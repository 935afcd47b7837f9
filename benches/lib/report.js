// Turns measures into Markdown tables and a chart.

/** @typedef {import("./runners.js").Measures} Measures */

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** @param {number} seconds */
export const duration = (seconds) =>
  seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${seconds.toFixed(2)} s`;

/** @param {Measures[]} rounds */
export const medianSeconds = (rounds) => median(rounds.map(({ seconds }) => seconds));

/** @param {Measures[]} rounds */
export const medianTime = (rounds) => duration(medianSeconds(rounds));

/**
 * How many times as long the first took as the second: the ratio of their medians, so that it agrees
 * with the times that are printed, and the range of the rounds' own ratios.
 * @param {Measures[]} first
 * @param {Measures[]} second
 */
export function ratio(first, second) {
  const ratios = first.map(({ seconds }, round) => seconds / (second[round]?.seconds ?? Number.NaN));
  const value = medianSeconds(first) / medianSeconds(second);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  const show = (/** @type {number} */ number) => number.toFixed(value < 2 ? 2 : 1);
  return { value, least, most, text: `${show(value)}× (${show(least)} to ${show(most)})` };
}

/**
 * Runs each contestant once a round, so that all meet the same load.
 * @param {number} count
 * @param {(() => Measures | Promise<Measures>)[]} contestants
 * @param {number} [leastSeconds] a quicker contestant runs again until its turn has lasted this long, and
 *   its mean time counts: load comes in bursts, which a long run averages and a short one hits or misses
 * @returns {Promise<Measures[][]>} for each contestant, its rounds
 */
export async function inTurns(count, contestants, leastSeconds = 0) {
  const results = contestants.map(() => /** @type {Measures[]} */ ([]));
  for (let round = 0; round < count; round++) {
    for (const [index, measure] of contestants.entries()) {
      const end = performance.now() + 1000 * leastSeconds;
      const first = await measure();
      let [total, runs] = [first.seconds, 1];
      for (; performance.now() < end; runs++) total += (await measure()).seconds;
      results[index]?.push({ ...first, seconds: total / runs });
    }
  }
  return results;
}

/**
 * Prints a table's head, and gives the function that prints a row.
 * @param {string} title
 * @param {string[]} columns
 */
export function table(title, columns) {
  const row = (/** @type {string[]} */ ...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...columns);
  console.log(`${"|---".repeat(columns.length)}|`);
  return row;
}

/** @typedef {{ label: string, value: number, least: number, most: number }} Bar */

/**
 * Speed-ups as an SVG picture, each with a line over its range.
 * @param {Bar[]} bars
 */
export function chart(bars) {
  const [left, width, pitch] = [330, 380, 26];
  const top = 5 * Math.ceil(Math.max(...bars.map(({ most }) => most)) / 5);
  const x = (/** @type {number} */ value) => Math.round(left + (width * value) / top);
  const bottom = 10 + pitch * bars.length;
  const ticks = Array.from({ length: top / 5 + 1 }, (_, index) => Math.max(1, 5 * index)).map(
    (tick) =>
      `<path d="M${x(tick)} 6V${bottom}" stroke="#ccc"/><text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`,
  );
  const rows = bars.map(({ label, value, least, most }, index) => {
    const y = 22 + pitch * index;
    const colour = /wasm|page/.test(label) ? "#2f6fb3" : "#9aa5b1";
    return (
      `<text x="${left - 8}" y="${y + 4}" text-anchor="end">${label}</text>` +
      `<path d="M${left} ${y}H${x(value)}" stroke="${colour}" stroke-width="16"/>` +
      `<path d="M${x(least)} ${y}H${x(most)}" stroke="#111"/>` +
      `<text x="${x(most) + 6}" y="${y + 4}">${value.toFixed(1)}×</text>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 ${bottom + 44}" font-family="sans-serif" font-size="13" fill="#111">`,
    "<title>How many times as fast twintag is as each peer</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...ticks,
    ...rows,
    `<text x="${left + width / 2}" y="${bottom + 36}" text-anchor="middle">Times as fast as the peer</text>`,
    "</svg>\n",
  ].join("\n");
}
