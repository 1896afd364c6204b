/** The chains of a DEF file, with its stubs joined and the polarity of each link. */
import type { Circuit } from '../circuit/circuit';
import { InputError, listNames } from '../circuit/errors';
import type { OrderLimits } from '../circuit/placement';
import { inSeries, type Polarity } from '../design/polarity';
import { locate, type SourceText } from '../formats/text';
import { StageFinder, type Stage } from './def-stages';
import { parseScanChains, type DefCell, type DefChain } from './def-syntax';

export interface DefLink {
  readonly from: number;
  readonly to: number;
  readonly inverted: Polarity;
  /** As in `Stage`. */
  readonly isRewired: boolean;
}

/** A chain, or a part of one. */
export interface ChainPiece {
  readonly flipFlops: readonly number[];
  /** The cell that the file gives as each end; null for a port, or for none. */
  readonly start: Stage | null;
  readonly stop: Stage | null;
}

export interface ScanDef extends OrderLimits<number> {
  readonly pieces: ChainPiece[];
  readonly links: DefLink[];
}

interface Stub {
  readonly chain: DefChain;
  readonly stages: readonly Stage[];
  readonly startsAtCell: boolean;
  readonly stopsAtCell: boolean;
}

function storesBits({ flipFlops }: Stage): boolean {
  return flipFlops.length > 0;
}

function isCell(end: DefChain['start']): end is DefCell {
  return typeof end === 'object';
}

/** Two stubs that meet at a cell each name one of its pins. This completes each end with the other stub's pin. */
function jointPins(chains: readonly DefChain[]): (end: DefCell) => DefCell {
  const onlyPin = (ends: readonly DefChain['start'][]): Map<string, DefCell | undefined> => {
    const byName = new Map<string, DefCell | undefined>();
    for (const end of ends.filter(isCell)) byName.set(end.name, byName.has(end.name) ? undefined : end);
    return byName;
  };
  const [starts, stops] = [
    onlyPin(chains.map(({ start }) => start)),
    onlyPin(chains.map(({ stop }) => stop)),
  ];
  return ({ name, input = stops.get(name)?.input, output = starts.get(name)?.output }) => ({
    name,
    input,
    output,
  });
}

/** Some tools list a chain's START and STOP among its cells too, and there they have both their pins. */
function stubsOf(chains: readonly DefChain[], finder: StageFinder): { stub: Stub; isOrdered: boolean }[] {
  const withJointPins = jointPins(chains);
  return chains.map((chain) => {
    const segments = chain.segments.map((cells) =>
      cells.map((cell) => finder.stageOf({ ...chain.commonPins, ...cell })),
    );
    const [first, last] = [chain.start, chain.stop].map((end) => {
      if (!isCell(end)) return undefined;
      const stage = finder.stageOf(withJointPins(end));
      const listed = segments.flat().find(({ key }) => key === stage.key);
      return listed ? { ...listed, isMovable: true } : stage;
    });
    const middle = segments.map((stages) =>
      stages.filter(({ key }) => key !== first?.key && key !== last?.key),
    );
    const isOneCell = first !== undefined && first.key === last?.key && storesBits(first);
    const stages = [first, ...middle.flat(), isOneCell ? undefined : last].filter(
      (stage) => stage !== undefined,
    );
    return {
      stub: { chain, stages, startsAtCell: first !== undefined, stopsAtCell: last !== undefined },
      isOrdered: middle.filter((segment) => segment.some(storesBits)).length <= 1,
    };
  });
}

/** Numbers the listed flip-flops in stitching order, with a gap between chains so that their ends are not adjacent. */
function stitchedPlaces({ stitchedChains }: Circuit, listed: ReadonlySet<number>): Map<number, number> {
  const places = new Map<number, number>();
  stitchedChains.forEach((chain, gaps) => {
    for (const member of chain) if (listed.has(member)) places.set(member, places.size + gaps);
  });
  return places;
}

/** The stub in the order of the netlist's stitching, if its flip-flops are one unbroken run of that. */
function inStitchedOrder(stub: Stub, places: ReadonlyMap<number, number>): Stub | null {
  const place = (member: number): number => places.get(member) ?? NaN;
  const sorted = stub.stages.filter(storesBits).sort((a, b) => place(a.flipFlops[0]) - place(b.flipFlops[0]));
  const members = sorted.flatMap(({ flipFlops }) => flipFlops);
  if (!members.every((member, index) => place(member) === place(members[0]) + index)) return null;
  const [first, last] = [
    stub.stages.slice(0, Number(stub.startsAtCell)),
    stub.stopsAtCell ? stub.stages.slice(-1) : [],
  ];
  const others = (stages: readonly Stage[]): Stage[] => stages.filter((stage) => !storesBits(stage));
  return { ...stub, stages: [...others(first), ...sorted, ...others(last)] };
}

/** Tools cut a chain into stubs, each of which starts at the flip-flop or lock-up latch where another stops. */
function joinStubs(all: readonly Stub[]): Stub[] {
  const inLonger = new Set(
    all.flatMap(({ stages }) => (stages.length > 1 ? stages.map(({ key }) => key) : [])),
  );
  const stubs = all.filter(({ stages }) => stages.length !== 1 || !inLonger.has(stages[0].key));
  const byEnd = (place: number): Map<string, Stub | undefined> => {
    const found = new Map<string, Stub | undefined>();
    for (const stub of stubs) {
      const end = stub.stages.length > 1 ? stub.stages.at(place) : undefined;
      // Where several stubs end at one cell, as at a compactor, the file does not say which stub continues which.
      if (end && !end.isOpaque) found.set(end.key, found.has(end.key) ? undefined : stub);
    }
    return found;
  };
  const [byFirst, byLast] = [byEnd(0), byEnd(-1)];
  const nextOf = (stub: Stub): Stub | undefined => {
    const key = stub.stages.at(-1)?.key ?? '';
    return byLast.get(key) === stub ? byFirst.get(key) : undefined;
  };
  return runsOf(stubs, nextOf).map((run) => ({
    ...run[0],
    stages: run.flatMap(({ stages }, place) => (place === 0 ? stages : stages.slice(1))),
    stopsAtCell: run[run.length - 1].stopsAtCell,
  }));
}

/** The items in runs, each item followed by its next. A ring is cut ahead of its first item. */
export function runsOf<Item>(items: readonly Item[], nextOf: (item: Item) => Item | undefined): Item[][] {
  const followers = new Set(items.map(nextOf));
  const unused = new Set(items);
  return [...items.filter((item) => !followers.has(item)), ...items].flatMap((first) => {
    const run: Item[] = [];
    for (let item: Item | undefined = first; item !== undefined && unused.delete(item); item = nextOf(item))
      run.push(item);
    return run.length > 0 ? [run] : [];
  });
}

function linksOf({ stages }: Stub): DefLink[] {
  const links: DefLink[] = [];
  let ahead: Stage | undefined;
  let inverted: Polarity = false;
  for (const stage of stages) {
    inverted = inSeries(inverted, stage.entry);
    if (!storesBits(stage)) continue;
    const from = ahead?.flipFlops.at(-1);
    if (from !== undefined)
      links.push({ from, to: stage.flipFlops[0], inverted, isRewired: ahead?.isRewired ?? false });
    [ahead, inverted] = [stage, stage.exit];
  }
  return links;
}

export function readOrderLimits(source: SourceText, finder: StageFinder): OrderLimits<number> {
  const chains = parseScanChains(source);
  const flipFlopsOf = (cells: readonly DefCell[]): number[] =>
    cells.flatMap((cell) => finder.stageOf(cell).flipFlops);
  return {
    ordered: chains
      .flatMap(({ segments, commonPins }) =>
        segments.map((cells) => flipFlopsOf(cells.map((cell) => ({ ...commonPins, ...cell })))),
      )
      .filter((list) => list.length > 1),
    anchors: chains.flatMap(({ start, stop }) => flipFlopsOf([start, stop].filter(isCell))),
  };
}

export function readScanDef(source: SourceText, circuit: Circuit, warnings: string[]): ScanDef {
  const finder = new StageFinder(source, circuit);
  const written = stubsOf(parseScanChains(source), finder);
  if (written.length === 0) throw new InputError('the SCANCHAINS section holds no chain', locate(source, 0));
  const stages = written.flatMap(({ stub }) => stub.stages);
  const places = stitchedPlaces(circuit, new Set(stages.flatMap(({ flipFlops }) => flipFlops)));
  const assumed: string[] = [];
  const stubs = joinStubs(
    written.map(({ stub, isOrdered }) => {
      const ordered = isOrdered ? stub : inStitchedOrder(stub, places);
      if (ordered === null) assumed.push(stub.chain.name);
      return ordered ?? stub;
    }),
  );
  const empty = stubs.find((stub) => !stub.stages.some(storesBits))?.chain;
  if (empty)
    throw new InputError(
      `chain ${empty.name} holds no flip-flop of ${circuit.name}`,
      locate(source, empty.offset),
    );
  const others = new Set(stages.flatMap((stage) => (storesBits(stage) ? [] : stage.name)));
  if (others.size > 0) {
    warnings.push(
      `The DEF chains list cells that are not flip-flops of the circuit, which are left out: ${listNames([...others])}.`,
    );
  }
  if (assumed.length > 0) {
    warnings.push(
      `FLOATING cells have no shift order in DEF, and the netlist's stitching gives none for ${listNames(assumed)}. ` +
        'The order of the list is assumed. Launch-on-shift results depend heavily on the order.',
    );
  }
  const pieces = stubs.map(({ stages: own, startsAtCell, stopsAtCell }) => ({
    flipFlops: own.flatMap(({ flipFlops }) => flipFlops),
    start: startsAtCell ? own[0] : null,
    stop: stopsAtCell ? own[own.length - 1] : null,
  }));
  return { pieces, links: stubs.flatMap(linksOf), ...readOrderLimits(source, finder) };
}
