import type { Figure } from '../shares';

const Z_975 = 1.959964;

/** Wilson and Hilferty's quantile of the gamma distribution with this mean and variance. */
function gammaQuantile(mean: number, variance: number, z: number): number {
  const spread = variance / (9 * mean * mean);
  return mean * Math.max(0, 1 - spread + z * Math.sqrt(spread)) ** 3;
}

/**
 * The mean of a count that lies between 0 and `max` in each sample, with Fay and Feuer's gamma interval at 95 %.
 * Unlike the normal interval it holds for rare events, and for those that were never seen: its upper end allows
 * for one more sample that counts `max`.
 */
export function estimateMean(sum: number, sumOfSquares: number, max: number, samples: number): Figure {
  const low = sum === 0 ? 0 : gammaQuantile(sum, sumOfSquares, -Z_975);
  const high = gammaQuantile(sum + max, sumOfSquares + max * max, Z_975);
  return { value: sum / samples, interval: [low / samples, Math.min(high / samples, max)] };
}
