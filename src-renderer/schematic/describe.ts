import type { Part } from '../../src-core/analysis/schematic/sheet';
import { listNames } from '../../src-core/circuit/errors';
import type { Annotations } from './drawing/annotations';

const NOUNS: Partial<Record<Part['symbol'], string>> = {
  input: 'primary input',
  output: 'primary output',
  'flip-flop': 'flip-flop',
  register: 'flip-flop',
  const0: 'constant 0',
  const1: 'constant 1',
  constX: 'unknown value',
  cell: 'cell',
};

/** A part in one line, with its names in full: for the status line and for screen readers. */
export function describePart(part: Part, { ratings, stages, values }: Annotations): string {
  const { symbol, label, cell, inputs, outputs } = part;
  const pins = inputs.map(({ name, net }) => (name ? `${name} = ${net}` : net));
  const driven = outputs.map(({ net }) => net).filter((net) => net !== label);
  const rating = ratings.get(label);
  const value = values.get(outputs.at(0)?.net ?? '');
  const stage = stages.get(label);
  const facts = [
    [NOUNS[symbol] ?? `${symbol.toUpperCase()} gate`, cell && `(${cell})`].filter(Boolean).join(' '),
    value && `value ${value.text}`,
    rating && `observability ${rating.text}`,
    stage === 'cure' ? 'part of the cure' : stage,
    symbol !== 'register' && pins.length > 0 && `reads ${listNames(pins, 5)}`,
    driven.length > 0 && `drives ${listNames(driven)}`,
  ];
  return `${label}: ${facts.filter(Boolean).join(' · ')}`;
}
