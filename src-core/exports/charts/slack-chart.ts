import { scaleLinear } from 'd3-scale';
import type { EndpointSlack, Fate, SlackList } from '../../analysis/critical/result';
import { formatCount } from '../figures';
import { frame } from './axes';
import { Ink, label, shape, textWidth, type Drawing, type Size } from './drawing';

export interface SlackBin {
  /** It holds slacks from `low` up to, but without, `high`. */
  readonly low: number;
  readonly high: number;
  /** Its range as text, without the unit. */
  readonly name: string;
  readonly endpoints: readonly EndpointSlack[];
}

export interface SlackChart extends Drawing {
  readonly bars: readonly { readonly bin: SlackBin; readonly left: number; readonly right: number }[];
  /** The edges of the plotting area. */
  readonly top: number;
  readonly bottom: number;
}

const BINS = 20;
const FATES: readonly Fate[] = ['tested', 'cured', 'lost', 'undecided'];
const INKS: Record<Fate, string> = {
  tested: Ink.neutral,
  cured: Ink.main,
  lost: Ink.second,
  undecided: Ink.third,
};
/** Allows for floating-point error in a slack that lies on a bin's edge. */
const TOLERANCE = 1e-6;

function edgeText(edge: number): string {
  return String(Number(edge.toFixed(6))).replace('-', '−');
}

/** Histogram bins of a round width, least slack first, including empty ones. */
export function slackBins({ endpoints, unit }: Pick<SlackList, 'endpoints' | 'unit'>): SlackBin[] {
  if (endpoints.length === 0) return [];
  const [least, most] = [endpoints[0].slack, endpoints[endpoints.length - 1].slack];
  const [first, second] = scaleLinear([least, Math.max(most, least + 0.1)], [0, 1]).ticks(BINS);
  const width = Math.max(Number((second - first).toPrecision(1)), unit === 'cells' ? 1 : 0);
  const placeOf = (slack: number): number => Math.floor(slack / width + TOLERANCE);
  return Array.from({ length: placeOf(most) - placeOf(least) + 1 }, (_, index) => {
    const place = placeOf(least) + index;
    const [low, high] = [place * width, (place + 1) * width];
    const name = unit === 'cells' && width === 1 ? edgeText(low) : `${edgeText(low)} to ${edgeText(high)}`;
    return { low, high, name, endpoints: endpoints.filter(({ slack }) => placeOf(slack) === place) };
  });
}

/** The endpoints by the slack of their slowest testable path. `curedBy` completes "Cured by". */
export function slackChart(
  slacks: Pick<SlackList, 'endpoints' | 'unit'>,
  curedBy: string,
  size: Size,
): SlackChart {
  const bins = slackBins(slacks);
  const { fontSize } = size;
  const area = frame(size, {
    xTitle: `Slack of the slowest testable path, ${slacks.unit}`,
    yTitle: 'Endpoints',
    yMax: Math.max(0, ...bins.map(({ endpoints }) => endpoints.length)),
    wholeY: true,
    formatY: formatCount,
  });
  const x = scaleLinear([0, Math.max(bins.length, BINS / 4)], [area.left, area.right]);
  const step = x(1) - x(0);
  const bars = bins.flatMap(({ endpoints }, place) => {
    let bottom = area.bottom;
    return FATES.flatMap((fate) => {
      const count = endpoints.filter((endpoint) => endpoint.fate === fate).length;
      if (count === 0) return [];
      // One lost endpoint among thousands must still show.
      const height = Math.max(area.bottom - area.y(count), fontSize / 6);
      bottom -= height;
      return shape('rect', { x: x(place + 0.08), y: bottom, width: 0.84 * step, height, fill: INKS[fate] });
    });
  });
  const widest = Math.max(0, ...bins.map(({ low }) => textWidth(edgeText(low), fontSize)));
  const every = [1, 2, 5, 10, 20].find((count) => count * step > widest + fontSize) ?? bins.length;
  const ticks = bins.flatMap(({ low, high, name }, place) => {
    if (Math.round(low / (high - low)) % every !== 0) return [];
    const at = x(name === edgeText(low) ? place + 0.5 : place);
    return [
      shape('line', { x1: at, x2: at, y1: area.bottom, y2: area.bottom + fontSize / 3, stroke: Ink.muted }),
      label(edgeText(low), at, area.bottom + 1.1 * fontSize, { 'text-anchor': 'middle' }),
    ];
  });
  const labels: Record<Fate, string> = {
    tested: 'Tested as built',
    cured: `Cured by ${curedBy}`,
    lost: 'Lost',
    undecided: 'Undecided',
  };
  const shown = FATES.filter(
    (fate) => fate !== 'undecided' || slacks.endpoints.some((one) => one.fate === fate),
  );
  return {
    ...size,
    description: 'Endpoints by slack, split into tested, cured and lost',
    shapes: [...area.shapes, ...bars, ...ticks],
    legend: shown.map((fate) => ({ label: labels[fate], colour: INKS[fate] })),
    bars: bins.map((bin, place) => ({ bin, left: x(place), right: x(place + 1) })),
    top: area.top,
    bottom: area.bottom,
  };
}
