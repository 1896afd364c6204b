import type { FaultModelName } from '../scan/settings';
import type { ScanSetup } from '../scan/setup';
import { criticalModel } from './critical/model';
import type { CriticalBreakdown, CriticalDetection } from './critical/result';
import type { FaultModel, ModelTypes } from './model';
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
