/** The overlay and the set-up, turned into what each part and net of one sheet shows. */
import type { BlockingInput } from '../../../src-core/analysis/paths/result';
import type { Part, Sheet } from '../../../src-core/analysis/schematic/sheet';
import { formatObservability } from '../../../src-core/exports/figures';
import type { Room } from '../layout/footprint';
import type { Overlay, PathOverlay } from '../overlay';
import { bandsOf, type Band } from './bands';
import { litPath, type LitPath } from './lit-path';

export interface FullOverlay extends Overlay {
  /** Enhanced in the set-up. */
  readonly enhanced: readonly string[];
  /** Under `cycle`, for the sheet's nets. */
  readonly cycleValues: readonly (readonly [net: string, value: string])[];
  /** The same under a fault site's pair. */
  readonly pairValues?: readonly (readonly [net: string, v1: string, v2: string])[];
}

export interface Value {
  readonly text: string;
  readonly tone: 'path' | 'plain' | 'high';
}

export interface Rating {
  readonly text: string;
  readonly shade: number;
  readonly isEstimate: boolean;
}

/** A link that is no wire on the sheet, drawn as an arc from one part to another. */
export interface Flight {
  readonly from: number;
  readonly to: number;
  readonly isConflict: boolean;
}

/** Why a flip-flop has a second stage drawn behind it. */
export type Stage = 'enhanced' | 'selected' | 'cure';

export interface Annotations {
  readonly lit: LitPath;
  /** By net. */
  readonly values: ReadonlyMap<string, Value>;
  /** Indexed by part, then input: what a blocking side input would have to be. */
  readonly conditions: readonly (readonly (string | undefined)[])[];
  readonly bands: readonly Band[];
  /** These three by flip-flop. */
  readonly ratings: ReadonlyMap<string, Rating>;
  readonly stages: ReadonlyMap<string, Stage>;
  readonly chainPlaces: ReadonlyMap<string, string>;
  readonly flights: readonly Flight[];
}

export function isFlipFlop({ symbol }: Part): boolean {
  return symbol === 'flip-flop' || symbol === 'register';
}

function showsGates({ view }: Sheet): boolean {
  return view !== 'flip-flops' && view !== 'chain';
}

function conditionText(needs: string): string {
  return `needs ${needs.replace('steady ', 'S')}`;
}

/** The conditions on a part's own inputs. */
function blockingAt({ symbol, outputs }: Part, path: PathOverlay | undefined): BlockingInput[] {
  const atCells = path?.cells && 'blocking' in path.cells ? path.cells.blocking : [];
  const all = symbol === 'cell' ? atCells : (path?.blocking ?? []);
  return all.filter(({ gate }) => outputs.some(({ net }) => net === gate));
}

export function roomFor(sheet: Sheet, { path, cycle }: Overlay): Room {
  if (!showsGates(sheet)) return { valueLength: cycle ? 1 : 0, conditions: [] };
  const longest = new Map<string, number>();
  for (const part of sheet.parts) {
    const lengths = blockingAt(part, path).map(({ needs }) => conditionText(needs).length);
    if (lengths.length > 0) longest.set(part.outputs[0].net, Math.max(...lengths));
  }
  return {
    valueLength: cycle ? 1 : path?.values?.length || path?.site?.pair ? 3 : 0,
    conditions: [...longest],
  };
}

function valuesOf(
  sheet: Sheet,
  { path, cycle, cycleValues, pairValues = [] }: FullOverlay,
  lit: LitPath,
): Map<string, Value> {
  const values = new Map<string, Value>();
  if (cycle) {
    for (const [net, text] of cycleValues) values.set(net, { text, tone: text === '1' ? 'high' : 'plain' });
  }
  if (cycle || !showsGates(sheet)) return values;
  const drawn = new Set(
    sheet.parts.flatMap(({ inputs, outputs }) => [...inputs, ...outputs].map(({ net }) => net)),
  );
  const ofSite = pairValues.map(([net, v1, v2]) => ({ net, v1, v2, steady: false }));
  for (const { net, v1, v2, steady } of path?.values ?? ofSite) {
    if (!drawn.has(net)) continue;
    // Past a slow pin a net need not change. What counts there is that its value under v2 is wrong.
    const isWrong = path?.site !== undefined && lit.nets.has(net) && net !== path.path[0];
    values.set(net, {
      text: isWrong ? `${v2}/${1 - Number(v2)}` : steady ? `S${v2}` : `${v1}→${v2}`,
      tone: lit.nets.has(net) ? 'path' : 'plain',
    });
  }
  return values;
}

function conditionsOf(sheet: Sheet, path: PathOverlay | undefined, lit: LitPath): Annotations['conditions'] {
  const onPath = [...lit.wires].map((wire) => sheet.wires[wire].to);
  return sheet.parts.map((drawn, part) => {
    const own = showsGates(sheet) ? blockingAt(drawn, path) : [];
    return drawn.inputs.map((input, pin) => {
      const needs = own.find(({ net }) => net === input.net)?.needs;
      return needs && !onPath.some((to) => to.part === part && to.pin === pin)
        ? conditionText(needs)
        : undefined;
    });
  });
}

function flightsOf(sheet: Sheet, { chains, path }: FullOverlay): Flight[] {
  const launching = new Map<string, number>();
  sheet.parts.forEach(({ place, outputs }, part) => {
    if (outputs.length > 0 && !launching.has(place.name)) launching.set(place.name, part);
  });
  const flight = (fromName: string, toName: string, isConflict: boolean): Flight[] => {
    const [from, to] = [launching.get(fromName), launching.get(toName)];
    return from === undefined || to === undefined || from === to ? [] : [{ from, to, isConflict }];
  };
  const links = showsGates(sheet) ? (chains ?? []) : [];
  return [
    ...links.flatMap((chain) => chain.slice(1).flatMap((name, at) => flight(chain[at], name, false))),
    ...(path?.conflicts ?? []).flatMap(({ takesFrom, flipFlop }) => flight(takesFrom, flipFlop, true)),
  ];
}

export function annotate(sheet: Sheet, overlay: FullOverlay): Annotations {
  const { observability, chains = [], path } = overlay;
  const drawn = new Set(sheet.parts.filter(isFlipFlop).map(({ label }) => label));
  const ranking = observability?.flipFlops ?? [];
  const bands = bandsOf(ranking.map((flipFlop) => flipFlop.observability));
  const ratings = new Map<string, Rating>();
  for (const ranked of ranking.filter(({ name }) => drawn.has(name))) {
    const shade = bands.find(({ limit }) => ranked.observability <= limit)?.shade ?? 0;
    ratings.set(ranked.name, { text: formatObservability(ranked), shade, isEstimate: !ranked.exact });
  }
  const stages = new Map<string, Stage>();
  const staged = [
    ['cure', path?.cure],
    ['selected', overlay.selected],
    ['enhanced', overlay.enhanced],
  ] as const;
  for (const [stage, names = []] of staged) {
    for (const name of names) if (drawn.has(name)) stages.set(name, stage);
  }
  const chainPlaces = new Map<string, string>();
  chains.forEach((chain, index) => {
    chain.forEach((name, at) => {
      if (drawn.has(name)) chainPlaces.set(name, chains.length > 1 ? `${index + 1}:${at + 1}` : `#${at + 1}`);
    });
  });
  const lit = litPath(sheet, path);
  return {
    lit,
    values: valuesOf(sheet, overlay, lit),
    conditions: conditionsOf(sheet, path, lit),
    bands: drawn.size > 0 ? bands : [],
    ratings,
    stages,
    chainPlaces,
    flights: flightsOf(sheet, overlay),
  };
}
