/** Bit-parallel simulation runs one pattern in each bit position of a word, called a lane. */

export const LANES = 32;

/** Writes a bit string into one lane, a character to each word. The lane must be all 0 beforehand. */
export function setLane(words: Int32Array, lane: number, bits: string): void {
  for (let place = 0; place < bits.length; place++) if (bits[place] === '1') words[place] |= 1 << lane;
}

export function laneOf(words: Int32Array, lane: number): string {
  let bits = '';
  for (let place = 0; place < words.length; place++) bits += (words[place] >>> lane) & 1 ? '1' : '0';
  return bits;
}

/** The bit strings of the first `count` lanes. Equal neighbours share one string, as runs from reset begin alike. */
export function lanesOf(words: Int32Array, count: number): string[] {
  let differing = 1;
  for (const word of words) differing |= word ^ (word << 1);
  const lanes: string[] = [];
  for (let lane = 0; lane < count; lane++)
    lanes.push((differing >>> lane) & 1 ? laneOf(words, lane) : lanes[lane - 1]);
  return lanes;
}

export function inEveryLane(bits: string): Int32Array {
  return new Int32Array(bits.length).map((_, place) => (bits[place] === '1' ? -1 : 0));
}
