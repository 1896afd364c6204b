type NumberArray = Int32Array | Int8Array | Uint8Array | Float64Array;

/** A copy with room for at least `length` elements. Doubling keeps repeated growth linear. */
export function grown<Numbers extends NumberArray>(array: Numbers, length: number): Numbers {
  const create = array.constructor as new (length: number) => Numbers;
  const copy = new create(Math.max(length, array.length * 2));
  copy.set(array);
  return copy;
}

/** 0, 1, … length − 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Splits the items into consecutive chunks of at most `size`. */
export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((chunk) => items.slice(chunk * size, (chunk + 1) * size));
}
