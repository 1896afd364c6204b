import { countsPaths } from '../../../src-core/exports/fault-words';
import { stepsOf } from '../../../src-core/exports/timing-words';
import type { Detection } from '../../../src-core/faults/models';
import type { PathDetection } from '../../../src-core/faults/path/result';
import type { TransitionDetection } from '../../../src-core/faults/transition/result';
import type { Settings } from '../../../src-core/scan/settings';
import type { Column } from '../../controls/table';

const PATH_COLUMNS: Column<PathDetection>[] = [
  {
    id: 'start',
    title: 'Start',
    value: ({ start }) => (start === 'rise' ? '↑ Rising' : '↓ Falling'),
    width: '88px',
  },
  {
    id: 'length',
    title: 'Length',
    value: (fault) => stepsOf(fault).length - 1,
    numeric: true,
    width: '76px',
  },
  {
    id: 'path',
    title: 'Path',
    value: (fault) => stepsOf(fault).join(' '),
    mono: true,
    width: 'minmax(90px, 3fr)',
  },
  {
    id: 'to',
    title: 'To',
    value: ({ endpoint }) => endpoint,
    mono: true,
    term: 'endpoint',
    width: 'minmax(70px, 1fr)',
  },
];

const PIN_COLUMNS: Column<TransitionDetection>[] = [
  { id: 'pin', title: 'Pin', value: ({ pin }) => pin, mono: true, term: 'site', width: 'minmax(90px, 3fr)' },
  {
    id: 'direction',
    title: 'Slow to',
    value: ({ direction }) => (direction === 'rise' ? '↑ Rise' : '↓ Fall'),
    width: '84px',
  },
  { id: 'net', title: 'Net', value: ({ net }) => net, mono: true, width: 'minmax(70px, 2fr)' },
];

const PATTERN_COLUMNS: Column<Detection>[] = [
  { id: 'pattern', title: 'First by', value: ({ pattern }) => pattern, numeric: true, width: '84px' },
  { id: 'times', title: 'Times', value: ({ times }) => times, numeric: true, width: '72px' },
];

/** The rows must be of the settings' fault model. */
export function detectionColumns(settings: Settings, ofAllPatterns: boolean): Column<Detection>[] {
  const own = (countsPaths(settings) ? PATH_COLUMNS : PIN_COLUMNS) as Column<Detection>[];
  return ofAllPatterns ? [...own, ...PATTERN_COLUMNS] : own;
}
