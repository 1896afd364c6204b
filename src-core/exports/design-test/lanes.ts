/**
 * How the testbench gets bits into the chains and out of them. Its vectors hold every stage, chain after chain, each
 * bit as it is at the chain's port. A lane is a run of stages with a way in and a way out: a whole chain in a serial
 * load, and one cell in a parallel load.
 */
import type { StagePin, TestChain } from '../design/test-interface';
import { identifier } from '../hdl-names';
import { invertsAsWhole, paritiesOf, type TestProgram } from './program';

export interface Lanes {
  /** Shifts that a load takes. */
  readonly length: number;
  /** Statements for each shift, in the order in which they run. */
  readonly releases: readonly string[];
  readonly checks: readonly string[];
  readonly drives: readonly string[];
}

function pinName({ instance, pin }: StagePin): string {
  const [, name = pin, bit = ''] = /^(.+)(\[\d+\])$/.exec(pin) ?? [];
  return ['dut', ...[...instance, name].map(identifier)].join('.') + bit;
}

/** The places at which a lane starts. The bits of a multi-bit cell stay in one lane. */
function startsIn({ stages }: TestChain, inParallel: boolean): number[] {
  return [...stages.keys()].filter(
    (place) =>
      place === 0 || (inParallel && stages[place].scanIn !== null && stages[place - 1].scanOut !== null),
  );
}

export function lanesOf({ testInterface, driven, strobed }: TestProgram, inParallel: boolean): Lanes {
  const lanes = { length: 0, releases: [] as string[], checks: [] as string[], drives: [] as string[] };
  let offset = 0;
  for (const chain of testInterface.chains) {
    const { stages } = chain;
    const [parities, inverts, starts] = [
      paritiesOf(chain),
      invertsAsWhole(chain),
      startsIn(chain, inParallel),
    ];
    starts.forEach((start, index) => {
      const last = (starts.at(index + 1) ?? stages.length) - 1;
      const lane = `${offset + start}, ${last + 1 - start}`;
      lanes.length = Math.max(lanes.length, last + 1 - start);
      const entry = start > 0 ? stages[start].scanIn : null;
      if (entry) {
        const [one, zero] = entry.inverted === parities[start] ? [1, 0] : [0, 1];
        const pin = pinName(entry);
        lanes.drives.push(`if (next_bit(${lane})) force ${pin} = 1'b${one}; else force ${pin} = 1'b${zero};`);
        lanes.releases.push(`release ${pin};`);
      } else {
        const port = driven.findIndex(({ name }) => name === chain.scanIn);
        lanes.drives.push(`levels[${port}] = next_bit(${lane});`);
      }
      const exit = last < stages.length - 1 ? stages[last].scanOut : null;
      const seen = exit
        ? `${(exit.inverted !== parities[last]) !== inverts ? '~' : ''}${pinName(exit)}`
        : `outputs[${strobed.findIndex(({ name }) => name === chain.scanOut)}]`;
      lanes.checks.push(`check_stage(${seen}, ${lane});`);
    });
    offset += stages.length;
  }
  return lanes;
}
