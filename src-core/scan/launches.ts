/** What each launch does, said once. Other files ask this table, and never compare a launch's name. */
import type { Launch } from './settings';

export interface LaunchRules {
  /** A plain flip-flop's value in v2: its chain predecessor's or its D pin's under v1, either as each test chooses, or any. */
  readonly takes: 'predecessor' | 'data' | 'either' | 'any';
  /** Where each test chooses: the launches to choose from. The rules below then say what any of them needs. */
  readonly parts?: readonly Launch[];
  /** Enhancing a flip-flop frees its value in v2. */
  readonly canEnhance: boolean;
  /** The chain order bears on which pairs can be applied. */
  readonly dependsOnOrder: boolean;
  /** The state of v1 must be reachable from reset. */
  readonly needsReachableState: boolean;
  /** The launch that does the same from any state. */
  readonly fromAnyState: Launch;
  /** In hardware the launch edge is one more shift, and not a capture. */
  readonly launchesByShift: boolean;
  /** Enhanced flip-flops need a control signal of their own, to launch from their extra stages in a capture. */
  readonly usesLaunchControl: boolean;
}

const RULES: Record<Launch, LaunchRules> = {
  los: {
    takes: 'predecessor',
    canEnhance: true,
    dependsOnOrder: true,
    needsReachableState: false,
    fromAnyState: 'los',
    launchesByShift: true,
    usesLaunchControl: false,
  },
  loc: {
    takes: 'data',
    canEnhance: true,
    dependsOnOrder: false,
    needsReachableState: false,
    fromAnyState: 'loc',
    launchesByShift: false,
    usesLaunchControl: true,
  },
  both: {
    takes: 'either',
    parts: ['los', 'loc'],
    canEnhance: true,
    dependsOnOrder: true,
    needsReachableState: false,
    fromAnyState: 'both',
    launchesByShift: true,
    usesLaunchControl: true,
  },
  functional: {
    takes: 'data',
    canEnhance: false,
    dependsOnOrder: false,
    needsReachableState: true,
    fromAnyState: 'loc',
    launchesByShift: false,
    usesLaunchControl: false,
  },
  enhanced: {
    takes: 'any',
    canEnhance: false,
    dependsOnOrder: false,
    needsReachableState: false,
    fromAnyState: 'enhanced',
    launchesByShift: true,
    usesLaunchControl: false,
  },
};

/** Takes settings or a set-up. */
export function rulesOf({ launch }: { readonly launch: Launch }): LaunchRules {
  return RULES[launch];
}

/** Each test chooses its launch. */
export function isMixed(setup: { readonly launch: Launch }): boolean {
  return rulesOf(setup).parts !== undefined;
}

/** The set-up under each launch that a test may use. Its tests are those of all of these together. */
export function partsOf<Setup extends { readonly launch: Launch }>(setup: Setup): Setup[] {
  return rulesOf(setup).parts?.map((launch) => ({ ...setup, launch, partOf: setup.launch })) ?? [setup];
}

/** The launch that applies this pair, which under a mixed launch must say its own. */
export function launchOfPair(setup: { readonly launch: Launch }, pair: { readonly launch?: Launch }): Launch {
  if (!isMixed(setup)) return setup.launch;
  if (pair.launch === undefined) throw new Error('A pair does not say its launch');
  return pair.launch;
}
