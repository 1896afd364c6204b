/**
 * Each fault's test cubes on the flip-flops, which do not depend on the chain order. A link from p to i conflicts with
 * a cube that needs p's bit under v1 and i's bit under v2 to differ.
 */
import { range } from '../../engines/arrays';
import { untilLimit } from '../../engines/interrupt';
import type { FaultList } from '../../faults/model';
import { faultModelOf } from '../../faults/models';
import type { StateCube } from '../../faults/state-cube';
import { mapTask, withSetup, type AnalysisContext } from '../../runtime/context';
import { defineTask } from '../../runtime/task';
import { partsOf } from '../../scan/launches';
import { FAULTS_PER_CUBE_ITEM } from './tuning';

/** An order that conflicts with the necessary cube loses the fault; one that fits the sufficient cube tests it. */
export type FaultCubes = readonly [necessary: StateCube, sufficient: StateCube];

const findCubes = defineTask('find-cubes', (environment, ofList: unknown) => {
  const finder = faultModelOf(environment.setup).createCubeFinder(environment, ofList);
  return ({ batch, size }: { batch: unknown; size: number }): FaultCubes[] => {
    const cubes: FaultCubes[] = [];
    untilLimit(() => {
      finder.load(batch);
      for (let place = 0; place < size; place++) {
        finder.moveTo(place);
        cubes.push(finder.cubes());
      }
    });
    return cubes;
  };
});

export function evenSample(faults: readonly number[], most: number): number[] {
  const size = Math.min(faults.length, most);
  return range(size).map((at) => faults[Math.floor((at * faults.length) / size)]);
}

export function inBatches(faults: readonly number[], size: number): number[][] {
  return range(Math.ceil(faults.length / size)).map((item) => faults.slice(item * size, (item + 1) * size));
}

/** The cubes by fault, for as many as a limit allows. `asked` must be in ascending order. */
export async function cubesOf(
  context: AnalysisContext,
  faults: FaultList,
  asked: readonly number[],
): Promise<Map<number, FaultCubes>> {
  if (asked.length === 0) return new Map();
  const groups = inBatches(asked, FAULTS_PER_CUBE_ITEM);
  const found = await mapTask(withSetup(context, partsOf(context.setup)[0]), findCubes, {
    shared: faults.shared,
    items: groups.map((group) => ({ batch: faults.batchOf(group), size: group.length })),
    stage: 'Finding what each fault asks',
  });
  return new Map(
    found.flatMap((some = [], item) => some.map((cubes, at) => [groups[item][at], cubes] as const)),
  );
}
