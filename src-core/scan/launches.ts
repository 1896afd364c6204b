/** What each launch does, said once. Other files ask this table, and never compare a launch's name. */
import type { Launch } from './settings';

export interface LaunchRules {
  /** What a plain flip-flop takes in v2: its chain predecessor, its D pin, either (chosen per test), or any value. */
  readonly takes: 'predecessor' | 'data' | 'either' | 'any';
  /**
   * For a mixed launch, the launches that a test may choose from. The rules below then cover what any of them needs.
   */
  readonly parts?: readonly Launch[];
  /** Enhancing a flip-flop frees its value in v2. */
  readonly canEnhance: boolean;
  /** The chain order bears on which pairs can be applied. */
  readonly dependsOnOrder: boolean;
  /** The state of v1 must be reachable from reset. */
  readonly needsReachableState: boolean;
  /** The equivalent launch without the restriction to reachable states. */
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

/** One set-up for each launch that a test may use. The set-up's tests are the union of theirs. */
export function partsOf<Setup extends { readonly launch: Launch }>(setup: Setup): Setup[] {
  return rulesOf(setup).parts?.map((launch) => ({ ...setup, launch, partOf: setup.launch })) ?? [setup];
}

/** The launch that applies this pair, which under a mixed launch must say its own. */
export function launchOfPair(setup: { readonly launch: Launch }, pair: { readonly launch?: Launch }): Launch {
  if (!isMixed(setup)) return setup.launch;
  if (pair.launch === undefined) throw new Error('A pair does not say its launch');
  return pair.launch;
}
