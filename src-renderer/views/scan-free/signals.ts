/** The rows of a test's waveform. */
import type { ScanFreeTest } from '../../../src-core/analysis/sequences/result';
import type { TracedCycle } from '../../../src-core/analysis/sequences/trace';
import type { CircuitInfo } from '../../../src-core/jobs/info-job';

export type PortNames = Pick<CircuitInfo, 'inputs' | 'outputs' | 'flipFlops'>;

export interface Signal {
  readonly name: string;
  readonly role: 'input' | 'state' | 'path' | 'output';
  /** For each cycle: one bit, or a bus's bits. */
  readonly values: readonly string[];
  /** The same where the path is slow. */
  readonly slow: readonly string[];
}

/** A wider group is drawn as a bus. */
const MAX_SINGLE_ROWS = 4;

/** Every bit of a narrow group; of a wide one, the bus and the one bit that matters, if any does. */
function groupOf(
  role: Signal['role'],
  title: string,
  names: readonly string[],
  values: string[],
  slow: string[],
  key = -1,
): Signal[] {
  const single = (bit: number): Signal => ({
    name: names[bit],
    role,
    values: values.map((bits) => bits[bit]),
    slow: slow.map((bits) => bits[bit]),
  });
  if (names.length <= MAX_SINGLE_ROWS) return names.map((_, bit) => single(bit));
  return [{ name: `${title} [${names.length}]`, role, values, slow }, ...(key < 0 ? [] : [single(key)])];
}

export function signalsOf(test: ScanFreeTest, cycles: readonly TracedCycle[], names: PortNames): Signal[] {
  const column = (field: keyof TracedCycle): string[] => cycles.map((cycle) => cycle[field]);
  const onPath = (place: number, label: string): Signal => {
    const values = cycles.map(({ path }) => path[place]);
    return { name: `${label} ${test.path[place]}`, role: 'path', values, slow: values };
  };
  const { outputs, slowOutputs } = cycles[cycles.length - 1];
  const telling = names.outputs.findIndex((_, bit) => ['01', '10'].includes(outputs[bit] + slowOutputs[bit]));
  return [
    ...groupOf('input', 'inputs', names.inputs, column('inputs'), column('inputs')),
    onPath(0, 'start'),
    onPath(test.path.length - 1, 'end'),
    ...groupOf(
      'state',
      'state',
      names.flipFlops,
      column('state'),
      column('slowState'),
      test.endpointIndex - names.outputs.length,
    ),
    ...groupOf('output', 'outputs', names.outputs, column('outputs'), column('slowOutputs'), telling),
  ];
}

/** The bits themselves where they fit, else hexadecimal, cut short if need be. A digit with an unknown bit is X. */
export function busLabel(bits: string, characters: number): string {
  if (bits.length <= characters) return bits;
  const nibbles = bits.padStart(4 * Math.ceil(bits.length / 4), '0').match(/.{4}/g) ?? [];
  const digits = nibbles.map((nibble) => (nibble.includes('X') ? 'X' : parseInt(nibble, 2).toString(16)));
  const hex = `h${digits.join('').toUpperCase()}`;
  return hex.length <= characters ? hex : `${hex.slice(0, characters - 1)}…`;
}
