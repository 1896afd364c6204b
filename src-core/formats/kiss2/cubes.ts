/** Operations on the product terms of a state table. */
import type { ProductTerm } from '../../design/formula';

function withLiteral(cube: ProductTerm, variable: number, literal: string): ProductTerm {
  return cube.slice(0, variable) + literal + cube.slice(variable + 1);
}

/** Null where they share no point. */
export function intersect(a: ProductTerm, b: ProductTerm): ProductTerm | null {
  let shared = '';
  for (let variable = 0; variable < a.length; variable++) {
    if (a[variable] === '-') shared += b[variable];
    else if (b[variable] === '-' || b[variable] === a[variable]) shared += a[variable];
    else return null;
  }
  return shared;
}

function covers(large: ProductTerm, small: ProductTerm): boolean {
  for (let variable = 0; variable < large.length; variable++) {
    if (large[variable] !== '-' && large[variable] !== small[variable]) return false;
  }
  return true;
}

/** The points that no cube holds, by splitting on the most used variable. */
export function complement(cubes: readonly ProductTerm[], width: number): ProductTerm[] {
  const everything = '-'.repeat(width);
  const missing: ProductTerm[] = [];
  const stack = [{ region: everything, cubes }];
  for (let part = stack.pop(); part; part = stack.pop()) {
    const { region, cubes: inside } = part;
    if (inside.length === 0) missing.push(region);
    if (inside.length === 0 || inside.includes(everything)) continue;
    const uses = Array.from(region, (_, variable) => inside.filter((cube) => cube[variable] !== '-').length);
    const split = uses.reduce((best, count, variable) => (count > uses[best] ? variable : best), 0);
    for (const [literal, opposite] of ['10', '01']) {
      stack.push({
        region: withLiteral(region, split, literal),
        cubes: inside.filter((cube) => cube[split] !== opposite).map((cube) => withLiteral(cube, split, '-')),
      });
    }
  }
  return missing;
}

/** The same function, with cubes that differ in one literal merged and covered cubes dropped. */
export function simplify(cubes: readonly ProductTerm[]): ProductTerm[] {
  const kept = new Set(cubes);
  // A set's iterator visits what is added on the way, so merged cubes get their own turn.
  for (const cube of kept) {
    for (let variable = 0; variable < cube.length; variable++) {
      if (cube[variable] === '-') continue;
      if (!kept.delete(withLiteral(cube, variable, cube[variable] === '0' ? '1' : '0'))) continue;
      kept.delete(cube);
      kept.add(withLiteral(cube, variable, '-'));
      break;
    }
  }
  const merged = [...kept];
  return merged.filter((cube) => !merged.some((other) => other !== cube && covers(other, cube)));
}
