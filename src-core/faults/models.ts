import type { TaskEnvironment } from '../runtime/task';
import { partsOf } from '../scan/launches';
import type { FaultModelName } from '../scan/settings';
import type { ScanSetup } from '../scan/setup';
import { criticalModel } from './critical/model';
import type { CriticalBreakdown, CriticalDetection } from './critical/result';
import { EitherProber } from './either-prober';
import type { FaultModel, LinkProber, ModelTypes } from './model';
import { pathModel } from './path/model';
import type { PathBreakdown, PathDetection } from './path/result';
import { transitionModel } from './transition/model';
import type { TransitionBreakdown, TransitionDetection } from './transition/result';

/** Unions over the models. */
export type Breakdown = PathBreakdown | TransitionBreakdown | CriticalBreakdown;
export type Detection = PathDetection | TransitionDetection | CriticalDetection;

/** A batch is opaque to the analyses: it goes from a model's list to the same model on a thread. */
interface AnyModelTypes extends ModelTypes {
  readonly breakdown: Breakdown;
  readonly detection: Detection;
}

const MODELS: Record<FaultModelName, FaultModel<AnyModelTypes>> = {
  path: pathModel,
  transition: transitionModel,
  critical: criticalModel,
};

export function faultModelOf({ model }: ScanSetup): FaultModel<AnyModelTypes> {
  return MODELS[model];
}

/** Each model's prober handles a single launch, so a mixed launch combines several. */
export function proberOf(environment: TaskEnvironment, shared: unknown): LinkProber<unknown> {
  const probers = partsOf(environment.setup).map((setup) =>
    faultModelOf(setup).createProber({ ...environment, setup }, shared),
  );
  return probers.length > 1 ? new EitherProber(probers) : probers[0];
}
