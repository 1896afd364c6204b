/** The die. Each layer is a few long paths, so that thousands of flip-flops cost no more elements than ten. */
import type { Floorplan, HeatMap } from '../../analysis/layout/result';
import { counted, formatCount } from '../figures';
import { halo, Ink, label, rounded, shape, textWidth } from './drawing';
import type { Drawing, LegendEntry, Shape, Size } from './drawing';

type Chains = readonly (readonly string[])[];

export interface LayoutLayers {
  readonly built?: Chains | null;
  readonly proposed?: Chains | null;
  /** "proposed" by default. */
  readonly proposedAs?: string;
  readonly enhanced?: readonly string[];
  readonly heat?: HeatMap | null;
  readonly selected?: string | null;
  /** What to write beside a flip-flop where there is room. */
  readonly captionOf?: (name: string) => string;
}

/** At zoom 1 the floorplan's `used` box fits. `x` and `y` are the point in the middle, in the die's unit. */
export interface Viewport {
  readonly zoom: number;
  readonly x: number;
  readonly y: number;
}

export interface LayoutDrawing extends Drawing {
  /** Pixels to the die's unit. */
  readonly scale: number;
  readonly flipFlopAt: (x: number, y: number) => string | null;
}

const HEAT_LEVELS = 6;
/** A wider line with more bends than this is slow to paint, and hides what lies under it. */
export const MAX_BOLD_LINKS = 300;
const MAX_CAPTIONS = 150;

export function wholeView({ used }: Floorplan): Viewport {
  return { zoom: 1, x: (used.left + used.right) / 2, y: (used.bottom + used.top) / 2 };
}

function within(at: number, length: number): number {
  return Math.min(Math.max(at, 0), length);
}

const indexCache = new WeakMap<Floorplan, ReadonlyMap<string, number>>();

export function indicesOf(floorplan: Floorplan): ReadonlyMap<string, number> {
  const indices = indexCache.get(floorplan) ?? new Map(floorplan.names.map((name, index) => [name, index]));
  indexCache.set(floorplan, indices);
  return indices;
}

class Painter {
  readonly scale: number;
  /** Half the side of a flip-flop's square, in pixels. */
  readonly half: number;
  private readonly pitch: number;
  private readonly x: number[];
  private readonly y: number[];

  constructor(
    private readonly floorplan: Floorplan,
    private readonly size: Size,
    private readonly viewport: Viewport,
  ) {
    const { used, names } = floorplan;
    const [wide, high] = [used.right - used.left || 1, used.top - used.bottom || 1];
    const fit = Math.min((size.width - 2) / wide, (size.height - 2) / high, 12 * size.fontSize);
    this.scale = fit * viewport.zoom;
    this.pitch = this.scale * (floorplan.isPlaced ? Math.sqrt((wide * high) / (names.length || 1)) / 1.6 : 1);
    this.half = Math.min(Math.max(this.pitch / 6, 1), 0.55 * size.fontSize);
    this.x = floorplan.x.map((x) => this.across(x));
    this.y = floorplan.y.map((y) => this.down(y));
  }

  /** Draws only the visible edges of the die, since an exported file does not clip. */
  die(): Shape {
    const { die, isPlaced } = this.floorplan;
    const { width, height } = this.size;
    const [xs, ys] = [
      [die.left, die.right].map((x) => this.across(x)),
      [die.top, die.bottom].map((y) => this.down(y)),
    ];
    const [[left, right], [top, bottom]] = [
      xs.map((x) => within(x, width)),
      ys.map((y) => within(y, height)),
    ];
    const edges = [
      ...xs.filter((x) => x === within(x, width)).map((x) => `M${x},${top}V${bottom}`),
      ...ys.filter((y) => y === within(y, height)).map((y) => `M${left},${y}H${right}`),
    ];
    return shape('path', { d: isPlaced ? edges.join('') : '', fill: 'none', stroke: Ink.muted });
  }

  /** Shades on a square-root scale, since a few squares hold most of the faults. */
  heat({ columns, rows, counts }: HeatMap, most: number): Shape[] {
    const { left, bottom, right, top } = this.floorplan.used;
    const [wide, high] = [(right - left) / columns, (top - bottom) / rows];
    const levels = new Array<string>(HEAT_LEVELS).fill('');
    counts.forEach((count, square) => {
      if (count === 0) return;
      const [x, y] = [left + (square % columns) * wide, bottom + Math.floor(square / columns) * high];
      levels[Math.ceil(Math.sqrt(count / most) * HEAT_LEVELS) - 1] += this.box(x, y, x + wide, y + high);
    });
    return levels.map((d, level) =>
      shape('path', {
        d,
        fill: Ink.second,
        'fill-opacity': 0.1 + 0.12 * level,
        'shape-rendering': 'crispEdges',
      }),
    );
  }

  chains(chains: Chains, stroke: string, weight: number): Shape {
    const lines = chains.map((chain) => this.indices(chain).map((at) => `${this.x[at]},${this.y[at]}`));
    const isDense = this.floorplan.names.length > MAX_BOLD_LINKS;
    return shape('path', {
      d: lines.map((points) => (points.length > 1 ? `M${points.join('L')}` : '')).join(''),
      fill: 'none',
      stroke,
      'stroke-width': isDense ? 1 : (weight * this.size.fontSize) / 12,
      'stroke-linejoin': 'bevel',
    });
  }

  squares(members: readonly number[], half: number): string {
    const side = rounded(2 * half);
    return members
      .filter((at) => this.isInSight(at))
      .map((at) => `M${rounded(this.x[at] - half)},${rounded(this.y[at] - half)}h${side}v${side}h-${side}z`)
      .join('');
  }

  /** Skips a caption that would cover another caption or a flip-flop. The `foremost` are placed first. */
  captions(captionOf: (name: string) => string, foremost: readonly number[]): Shape[] {
    const { names } = this.floorplan;
    const fontSize = 0.9 * this.size.fontSize;
    const inSight = [...new Set([...foremost, ...names.keys()])].filter((at) => this.isInSight(at));
    if (inSight.length > MAX_CAPTIONS || this.pitch < 2.5 * fontSize) return [];
    const taken: { x: number; y: number; width: number }[] = [];
    return inSight.flatMap((at) => {
      const text = captionOf(names[at]);
      const box = { x: this.x[at], y: this.y[at] + this.half + fontSize, width: textWidth(text, fontSize) };
      const covers = ({ x, y, width }: typeof box): boolean =>
        Math.abs(y - box.y) < 1.2 * fontSize && Math.abs(x - box.x) < (width + box.width) / 2;
      const hides = (other: number): boolean =>
        other !== at &&
        Math.abs(this.y[other] - box.y) < this.half + fontSize / 2 &&
        Math.abs(this.x[other] - box.x) < this.half + box.width / 2;
      if (text === '' || taken.some(covers) || inSight.some(hides)) return [];
      taken.push(box);
      const style = { 'text-anchor': 'middle', 'font-size': fontSize, fill: Ink.text, ...halo(fontSize) };
      return label(text, box.x, box.y, style);
    });
  }

  ring(at: number): Shape {
    const r = this.half + 0.6 * this.size.fontSize;
    return shape('circle', {
      cx: this.x[at],
      cy: this.y[at],
      r,
      fill: 'none',
      stroke: Ink.text,
      'stroke-width': 2.5,
    });
  }

  /** A round length, about a sixth of the picture's height. */
  scaleBar(): Shape[] {
    const { width, height, fontSize } = this.size;
    const wanted = height / 6 / this.scale;
    const power = 10 ** Math.floor(Math.log10(wanted));
    const length = Number((power * ([5, 2].find((step) => step * power <= wanted) ?? 1)).toPrecision(1));
    const x = Math.min(Math.max(this.across(this.floorplan.used.left), 0), width / 2) + fontSize;
    const y = Math.min(this.down(this.floorplan.used.bottom), height) - fontSize;
    return [
      shape('line', {
        x1: x,
        x2: x + length * this.scale,
        y1: y,
        y2: y,
        stroke: Ink.text,
        'stroke-width': 2,
      }),
      label(`${length} µm`, x, y - fontSize, { fill: Ink.text, ...halo(fontSize) }),
    ];
  }

  indices(names: readonly string[]): number[] {
    const indices = indicesOf(this.floorplan);
    return names.flatMap((name) => indices.get(name) ?? []);
  }

  nearest(x: number, y: number): string | null {
    let [best, least] = [-1, this.half + this.size.fontSize];
    for (let at = 0; at < this.x.length; at++) {
      const away = Math.max(Math.abs(this.x[at] - x), Math.abs(this.y[at] - y));
      if (away < least) [best, least] = [at, away];
    }
    return best < 0 ? null : this.floorplan.names[best];
  }

  private across(x: number): number {
    return rounded(this.size.width / 2 + (x - this.viewport.x) * this.scale);
  }

  private down(y: number): number {
    return rounded(this.size.height / 2 - (y - this.viewport.y) * this.scale);
  }

  private box(left: number, bottom: number, right: number, top: number): string {
    return `M${this.across(left)},${this.down(top)}H${this.across(right)}V${this.down(bottom)}H${this.across(left)}z`;
  }

  private isInSight(at: number): boolean {
    const { width, height } = this.size;
    return this.x[at] >= 0 && this.x[at] <= width && this.y[at] >= 0 && this.y[at] <= height;
  }
}

export function layoutChart(
  floorplan: Floorplan,
  layers: LayoutLayers,
  size: Size,
  viewport = wholeView(floorplan),
): LayoutDrawing {
  const { built, proposed, proposedAs = 'proposed', enhanced = [], heat, selected, captionOf } = layers;
  const { names, isPlaced } = floorplan;
  const painter = new Painter(floorplan, size, viewport);
  const shapes: Shape[] = [];
  const legend: LegendEntry[] = [{ label: 'Flip-flop', colour: Ink.muted }];
  const most = heat?.counts.reduce((a, b) => Math.max(a, b), 0) ?? 0;
  if (heat && most > 0) shapes.push(...painter.heat(heat, most));
  shapes.push(painter.die());
  if (built) {
    shapes.push(painter.chains(built, Ink.neutral, proposed ? 1.5 : 2));
    legend.push({ label: 'Chain as built', colour: Ink.neutral, dash: 'none' });
  }
  if (proposed) {
    shapes.push(painter.chains(proposed, Ink.main, 1.6));
    legend.push({ label: `Chain as ${proposedAs}`, colour: Ink.main, dash: 'none' });
  }
  shapes.push(
    shape('path', {
      d: painter.squares([...names.keys()], painter.half),
      fill: Ink.muted,
      'shape-rendering': 'crispEdges',
    }),
  );
  if (enhanced.length > 0) {
    const d = painter.squares(painter.indices(enhanced), painter.half * 1.25 + 1);
    shapes.push(shape('path', { d, fill: Ink.third, stroke: Ink.text, 'stroke-width': 0.8 }));
    legend.push({ label: `${formatCount(enhanced.length)} enhanced`, colour: Ink.third });
  }
  if (most > 0) {
    const text = `Faults lost: up to ${formatCount(most)} in a square`;
    legend.push({ label: heat?.partial ? `${text} (partial)` : text, colour: Ink.second });
  }
  if (captionOf) shapes.push(...painter.captions(captionOf, painter.indices(enhanced)));
  shapes.push(...painter.indices(selected ? [selected] : []).map((at) => painter.ring(at)));
  if (isPlaced) shapes.push(...painter.scaleBar());
  return {
    ...size,
    description: `${counted(names.length, 'flip-flop')} ${isPlaced ? 'on the die' : 'in shift order, not as placed'}`,
    shapes,
    legend,
    scale: painter.scale,
    flipFlopAt: (x, y) => painter.nearest(x, y),
  };
}
