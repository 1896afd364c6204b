/**
 * What each fault asks of the flip-flops, whatever the order. A link from p to i spoils a cube that wants p's bit
 * under v1 and i's bit under v2 to differ.
 */
import { untilLimit } from '../../engines/interrupt';
import { faultModelOf } from '../../faults/models';
import type { StateCube } from '../../faults/state-cube';
import { defineTask } from '../../runtime/task';

export interface CubeItem {
  readonly batch: unknown;
  /** By fault of the batch. */
  readonly weights: readonly number[];
}

export interface WeightedCube {
  readonly cube: StateCube;
  readonly weight: number;
}

/** Two cubes for each fault. An order that spoils the first loses the fault; one that spares the second keeps it. */
export const findCubes = defineTask('find-cubes', (environment, ofList: unknown) => {
  const finder = faultModelOf(environment.setup).createCubeFinder(environment, ofList);
  return ({ batch, weights }: CubeItem): WeightedCube[] => {
    const cubes: WeightedCube[] = [];
    untilLimit(() => {
      finder.load(batch);
      weights.forEach((weight, place) => {
        finder.moveTo(place);
        for (const cube of finder.cubes()) cubes.push({ cube, weight });
      });
    });
    return cubes;
  };
});
