import type { TestVector } from '../../faults/test-pair';
import type { Criterion } from '../../scan/settings';

export const DEFAULT_MAX_CUBES = 10_000;

/** A product of sources, by their nets' names. */
export type NamedCube = Readonly<Record<string, number>>;

/** v1, v2, v1: the start rises and then falls, so three vectors test both directions. */
export interface ThreeVectorTest {
  readonly vectors: readonly TestVector[];
  /** One for each change of vector: what the endpoint does, and the criteria that this pair meets. */
  readonly transitions: readonly { readonly end: 'rise' | 'fall'; readonly criteria: readonly Criterion[] }[];
}

/** A BDD without complement edges. An edge is 0, 1, or 2 plus a node's index; children come first. */
export interface BddPicture {
  /** The nets that it tests, from the root down. */
  readonly levels: readonly string[];
  readonly nodes: readonly { readonly level: number; readonly low: number; readonly high: number }[];
  readonly root: number;
}

export interface PairsResult {
  readonly path: readonly string[];
  /** D_path, as a sum of products. */
  readonly difference: readonly NamedCube[];
  /** R_rob, as a sum of products. No product contains the path's start. */
  readonly neighbours: readonly NamedCube[];
  /** The minterms of R_rob over all sources but the start. Null if a limit kept it from being built. */
  readonly count: string | null;
  /** The number of sources that `count` ranges over. */
  readonly otherSources: number;
  /** False where a list holds only some of its function's cubes. */
  readonly allCubes: boolean;
  /** Null where there is no pair. */
  readonly test: ThreeVectorTest | null;
  /** R_rob, where it is small enough to draw. */
  readonly picture: BddPicture | null;
  readonly partial: boolean;
}
