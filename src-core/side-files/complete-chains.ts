/** A DEF lists only the cells that may be moved. What it leaves out keeps the netlist's stitching. */
import type { Circuit } from '../circuit/circuit';
import { listNames } from '../circuit/errors';
import type { Stage } from './def-stages';
import { runsOf, type ChainPiece } from './scan-def';

/** The netlist's stitching, and the runs of consecutive flip-flops that the DEF omits. */
interface StitchedLinks {
  /** For each flip-flop, the one behind it. */
  readonly next: ReadonlyMap<number, number>;
  /** By their first flip-flop. */
  readonly omittedRuns: Map<number, number[]>;
}

function stitchingOf({ stitchedChains }: Circuit, listed: ReadonlySet<number>): StitchedLinks {
  const next = new Map<number, number>();
  const omittedRuns = new Map<number, number[]>();
  for (const chain of stitchedChains) {
    let run: number[] = [];
    chain.forEach((member, place) => {
      if (place > 0) next.set(chain[place - 1], member);
      if (listed.has(member)) run = [];
      else if (run.push(member) === 1) omittedRuns.set(member, run);
    });
  }
  return { next, omittedRuns };
}

/** Puts back each omitted run that the netlist has between two neighbours of the piece. */
function withInnerRuns(piece: ChainPiece, { next, omittedRuns }: StitchedLinks): ChainPiece {
  const flipFlops = piece.flipFlops.flatMap((member, place) => {
    const run = omittedRuns.get(next.get(member) ?? -1);
    const following = piece.flipFlops.at(place + 1);
    if (!run || following === undefined || next.get(run[run.length - 1]) !== following) return member;
    omittedRuns.delete(run[0]);
    return [member, ...run];
  });
  return { ...piece, flipFlops };
}

/** Whether the netlist's link at this end stands. The file overrules it at a port, or if reordering moved the end. */
function keepsWiring({ flipFlops }: ChainPiece, end: Stage | null, { next }: StitchedLinks): boolean {
  const isStitched = (member: number, place: number): boolean => next.get(flipFlops[place]) === member;
  return end !== null && (!end.isMovable || flipFlops.slice(1).every(isStitched));
}

export function completeChains(
  given: readonly ChainPiece[],
  circuit: Circuit,
  warnings: string[],
): number[][] {
  const listed = new Set(given.flatMap(({ flipFlops }) => flipFlops));
  const stitching = stitchingOf(circuit, listed);
  const omitted = [...stitching.omittedRuns.values()].flat();
  const filled = given.map((piece) => withInnerRuns(piece, stitching));
  const runs = new Set(
    [...stitching.omittedRuns.values()].map((flipFlops) => ({ flipFlops, start: null, stop: null })),
  );
  const pieces: ChainPiece[] = [...filled, ...runs];
  const byHead = new Map(pieces.map((piece) => [piece.flipFlops[0], piece]));
  const isOmitted = ({ flipFlops }: ChainPiece): boolean => !listed.has(flipFlops[0]);
  const chains = runsOf(pieces, (piece) => {
    const next = byHead.get(stitching.next.get(piece.flipFlops.at(-1) ?? -1) ?? -1);
    if (!next || next === piece) return undefined;
    const staysWired = keepsWiring(piece, piece.stop, stitching) && keepsWiring(next, next.start, stitching);
    return staysWired || isOmitted(piece) || isOmitted(next) ? next : undefined;
  });
  if (omitted.length > 0) {
    const names = listNames(omitted.map((member) => circuit.flipFlops[member].name));
    warnings.push(`The DEF chains leave out ${names}. These keep the netlist's stitching.`);
  }
  const loose = chains.flatMap(([{ start }]) => (start?.flipFlops.length === 0 ? start.name : []));
  if (loose.length > 0) {
    warnings.push(
      `Some DEF chains start at a cell that no other leads to: ${listNames([...new Set(loose)])}. ` +
        'Each is treated as having a scan-in of its own.',
    );
  }
  return chains.map((chain) => chain.flatMap(({ flipFlops }) => flipFlops));
}
