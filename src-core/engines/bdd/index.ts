/** The BDD package. `manager.ts` states its one rule, about what survives a garbage collection. */
export { disjointCubes, irredundantCover, pickCube, primeImplicants } from './cubes';
export { AigBdds, buildBdds, forEachBdd, type BddOfTag } from './from-aig';
export { BddManager, BYTES_PER_NODE, MAX_VARIABLES, type BddOptions } from './manager';
export { countOf, evaluate, gradientOf, probabilityOf, sizeOf, supportOf } from './measures';
export { depthFirstOrder } from './static-order';
export { complement, isConstant, ONE, ZERO, type Bdd, type BddCube, type Variable } from './types';
