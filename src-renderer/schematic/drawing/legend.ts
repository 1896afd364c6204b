import type { Sheet } from '../../../src-core/analysis/schematic/sheet';
import type { Annotations, Stage } from './annotations';
import type { Overlay } from '../overlay';
import type { Palette } from './palette';
import type { ChipStyle } from './pen';
import { openChip, solidChip, STAGE_BADGES, stageChip, valueChip } from './styles';

export type Swatch =
  | ({ readonly type: 'chip'; readonly text: string } & ChipStyle)
  | { readonly type: 'line'; readonly stroke: string; readonly isDashed?: boolean };

export interface LegendEntry {
  readonly swatch: Swatch;
  readonly label: string;
}

export interface LegendGroup {
  readonly title: string;
  readonly entries: readonly LegendEntry[];
}

const STAGE_LABELS: Record<Stage, string> = {
  enhanced: 'enhanced in the set-up',
  selected: 'selected for enhancement',
  cure: 'enhance to cure the fault',
};

function chip(text: string, style: ChipStyle, label: string, isDashed = false): LegendEntry {
  return { swatch: { type: 'chip', text, isDashed, ...style }, label };
}

function line(stroke: string, label: string, isDashed = false): LegendEntry {
  return { swatch: { type: 'line', stroke, isDashed }, label };
}

/** Explains what is on this sheet, and nothing else. */
export function legendOf(
  sheet: Sheet,
  annotations: Annotations,
  overlay: Overlay,
  palette: Palette,
): LegendGroup[] {
  const { lit, bands, ratings, stages, chainPlaces, flights, conditions } = annotations;
  const values = [...annotations.values.values()].map(({ text }) => text);
  const hasPair = !overlay.cycle && values.length > 0;
  const site = overlay.path?.site;
  const plain = valueChip('plain', palette);
  const bare = { fill: palette.flipFlop, stroke: palette.ink, ink: palette.ink };
  const place = [...chainPlaces.values()].at(0);
  const groups: [string, (LegendEntry | false)[]][] = [
    [
      overlay.observability?.method === 'published' ? 'Observability (published)' : 'Observability',
      [
        ...bands.map(({ shade, label }) => chip(label, { ...bare, ...palette.scale[shade] }, '')),
        [...ratings.values()].some(({ isEstimate }) => isEstimate) && chip('≈', bare, 'estimate', true),
      ],
    ],
    [
      'Flip-flops',
      [...new Set(stages.values())].map((stage) =>
        chip(STAGE_BADGES[stage], stageChip(stage, palette), STAGE_LABELS[stage]),
      ),
    ],
    [
      'Scan chain',
      [
        sheet.view === 'chain' && line(palette.chain, 'shifts into'),
        flights.some(({ isConflict }) => !isConflict) && line(palette.chain, 'shifts into', true),
        place !== undefined &&
          (place.startsWith('#')
            ? chip('#1', bare, 'place from scan-in')
            : chip('2:1', bare, 'chain, then place from scan-in')),
      ],
    ],
    [
      site ? 'Fault' : 'Path',
      [
        site !== undefined &&
          sheet.site !== undefined &&
          chip('●', openChip(palette.blocked, palette), `slow to ${site.direction}`),
        (site ? lit.wires : lit.parts).size > 0 &&
          line(palette.path, site ? 'way of the late value' : 'on the path'),
        hasPair && chip('0→1', plain, 'v1, then v2'),
        values.some((text) => text.includes('/')) &&
          chip('0/1', valueChip('path', palette), 'v2: good, then faulty'),
        ((hasPair && !site) || conditions.flat().some((text) => text?.includes('S'))) &&
          chip('S1', plain, 'steady: no glitch'),
        conditions.flat().some(Boolean) &&
          chip('needs', solidChip(palette.blocked, palette), 'cannot all be met'),
        flights.some(({ isConflict }) => isConflict) &&
          line(palette.blocked, 'launch link in conflict', true),
      ],
    ],
    [
      overlay.cycle?.title ?? '',
      overlay.cycle && values.length > 0
        ? [chip('0', plain, 'low'), chip('1', valueChip('high', palette), 'high')]
        : [],
    ],
    [
      '',
      [
        sheet.parts.some(({ hiddenBefore, hiddenAfter }) => hiddenBefore + hiddenAfter > 0) &&
          chip('+3', openChip(palette.selection, palette), 'more to open'),
        sheet.parts.some(({ feedsItself }) => feedsItself) && chip('↺', bare, 'feeds itself'),
      ],
    ],
  ];
  return groups
    .map(([title, entries]) => ({ title, entries: entries.filter((entry) => entry !== false) }))
    .filter(({ entries }) => entries.length > 0);
}
