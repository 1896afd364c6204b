import type { Part } from '../../../src-core/analysis/schematic/sheet';
import {
  BUBBLE,
  cellLabel,
  chipWidth,
  FONT,
  hasBubble,
  holdsLabel,
  LINE_HEIGHT,
  nameRise,
  shortName,
} from '../layout/footprint';
import { centreOf, inflated, moved, type Box } from '../layout/geometry';
import { isFlipFlop, type Annotations } from './annotations';
import { Layer, type Figure, type Paint } from './marks';
import type { Palette } from './palette';
import type { Pen } from './pen';
import { STAGE_BADGES, stageChip } from './styles';
import { backCurve, clockWedge, lowClockWedge, outlineOf } from './symbols';

/** All that drawing one part needs. */
export interface PartView {
  readonly pen: Pen;
  readonly index: number;
  readonly part: Part;
  readonly body: Box;
  readonly annotations: Annotations;
  readonly palette: Palette;
  readonly isSelected: boolean;
}

function restingFill({ part, palette }: PartView): string {
  if (isFlipFlop(part)) return palette.flipFlop;
  return holdsLabel(part.symbol) ? palette.port : palette.gate;
}

function bodyPaint(view: PartView): Required<Paint> {
  const { part, index, annotations, palette, isSelected } = view;
  const rating = isFlipFlop(part) ? annotations.ratings.get(part.label) : undefined;
  const isLit = annotations.lit.parts.has(index);
  const restingStroke = annotations.lit.parts.size > 0 ? palette.muted : palette.ink;
  return {
    fill: rating ? palette.scale[rating.shade].fill : isLit ? palette.pathFill : restingFill(view),
    stroke: isSelected ? palette.selection : isLit ? palette.path : restingStroke,
    strokeWidth: isSelected || isLit ? 2 : 1.4,
    isDashed: rating?.isEstimate ?? false,
  };
}

function drawFlipFlop({ pen, part, body, annotations, palette }: PartView, paint: Required<Paint>): void {
  const rating = annotations.ratings.get(part.label);
  const ink = rating ? palette.scale[rating.shade].ink : palette.ink;
  const small = { size: FONT.small, colour: ink };
  const centre = centreOf(body);
  const right = body.x + body.width;
  const wedge = part.symbol === 'register' ? lowClockWedge(body) : clockWedge(body);
  pen.draw('clock', Layer.Detail, { type: 'line', points: wedge, stroke: ink, strokeWidth: 1.2 });
  const chainPlace = annotations.chainPlaces.get(part.label) ?? '';
  if (part.symbol === 'register') {
    pen.text('chain', chainPlace, { x: body.x + 3, y: body.y + 7 }, { anchor: 'start', ...small });
    const at = { x: centre.x, y: centre.y - (rating ? 1 : 0) };
    pen.text('name', shortName(part.label), at, {
      anchor: 'middle',
      size: FONT.name,
      colour: ink,
      isBold: true,
    });
    if (part.feedsItself) pen.text('loop', '↺', { x: right - 3, y: body.y + 7 }, { anchor: 'end', ...small });
    pen.text('rating', rating?.text ?? '', { x: at.x, y: centre.y + 11 }, { anchor: 'middle', ...small });
  } else {
    const [data, output] = [part.inputs.at(0)?.name || 'D', part.outputs.at(0)?.name || 'Q'];
    pen.text('d', data, { x: body.x + 4, y: body.y + 14 }, { anchor: 'start', ...small });
    pen.text('q', output, { x: right - 4, y: body.y + 14 }, { anchor: 'end', ...small });
    pen.text(
      'chain',
      chainPlace,
      { x: centre.x, y: body.y + 28 },
      { anchor: 'middle', ...small, isBold: true },
    );
    const below = {
      x: centre.x,
      y: body.y + body.height + (part.cell ? 1.5 : 0.5) * LINE_HEIGHT + (part.cell ? 1 : 4),
    };
    pen.text('rating', rating?.text ?? '', below, {
      anchor: 'middle',
      ...small,
      colour: palette.ink,
      isBold: true,
    });
  }
  const stage = annotations.stages.get(part.label);
  if (stage === undefined) return;
  const style = stageChip(stage, palette);
  const box = moved(body, { x: 4, y: 4 });
  const behind = {
    ...paint,
    fill: style.fill,
    stroke: style.stroke,
    strokeWidth: 1.2,
    isDashed: stage === 'cure',
  };
  pen.draw('stage', Layer.Behind, { type: 'rectangle', box, radius: 2, ...behind });
  const badge = STAGE_BADGES[stage];
  pen.chip('badge', badge, { x: right + 6 - chipWidth(badge.length), y: body.y + body.height - 3 }, style);
}

export function drawPart(view: PartView): void {
  const { pen, part, body, palette, isSelected } = view;
  const { symbol } = part;
  const paint = bodyPaint(view);
  const centre = centreOf(body);
  if (isSelected) {
    pen.draw('halo', Layer.Halo, {
      type: 'rectangle',
      box: inflated(body, 7),
      radius: 8,
      fill: palette.selectionHalo,
    });
  }
  const points = outlineOf(symbol, body);
  const figure: Figure = points
    ? { type: 'polygon', points, ...paint }
    : { type: 'rectangle', box: body, radius: 2, ...paint };
  pen.draw('body', Layer.Body, figure);
  if (hasBubble(symbol)) {
    const at = { x: body.x + body.width + BUBBLE / 2, y: centre.y };
    pen.draw('bubble', Layer.Detail, { type: 'circle', centre: at, radius: BUBBLE / 2, ...paint });
  }
  if (symbol === 'xor' || symbol === 'xnor') {
    const { stroke, strokeWidth } = paint;
    pen.draw('back', Layer.Detail, { type: 'line', points: backCurve(body), stroke, strokeWidth });
  }
  if (isFlipFlop(part)) drawFlipFlop(view, paint);

  const name = { anchor: 'middle', size: FONT.name, colour: palette.ink, isBold: isFlipFlop(part) } as const;
  if (symbol === 'input' || symbol === 'output') {
    pen.text('name', shortName(part.label), { x: centre.x - 2, y: centre.y }, name);
  } else {
    if (symbol !== 'register')
      pen.text('name', shortName(part.label), { x: centre.x, y: body.y - nameRise(symbol) }, name);
    const below = {
      x: centre.x,
      y: body.y + body.height + LINE_HEIGHT / 2 + (symbol === 'register' ? 6 : 2),
    };
    pen.text('cell', cellLabel(part), below, {
      anchor: 'middle',
      size: FONT.small,
      colour: palette.muted,
    });
  }
  if (symbol.startsWith('const')) pen.text('value', symbol.slice(-1), centre, name);
}
