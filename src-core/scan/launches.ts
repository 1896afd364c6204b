/** What each launch does, said once. Other files ask this table, and never compare a launch's name. */
import type { Launch } from './settings';

export interface LaunchRules {
  /** A plain flip-flop's value in v2: its chain predecessor's or its D pin's under v1, or any. */
  readonly takes: 'predecessor' | 'data' | 'any';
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
  /** Enhanced flip-flops need a multiplexer and a control signal, to launch from their extra stages in a capture. */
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
