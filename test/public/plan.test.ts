/** Each option of a plan, counted again by the native baselines. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { KIND_NAMES, sourceCount } from '../../src-core/circuit/circuit';
import { baselineProgram } from '../support/baselines';
import { runInline } from '../support/circuits';
import { scratch } from '../support/cli';
import { faninsOf } from '../support/oracle';
import { placed, randomOrigins, wireBy } from '../support/placement';
import { sharedCircuit } from '../support/shared';

/**
 * The circuit as `.bench`, with a net that begins with @ for each pin, and each D pin an output too.
 * The baselines have no `both`. With a `chain` the scan multiplexers are written out, and a flip-flop that captures 0
 * selects them: a launch on capture then shifts or captures, as v1 chooses, and the second edge always captures.
 */
function benchOf(circuit, chain) {
  const { names, kinds, inputCount, flipFlops, outputs } = circuit;
  const lines = names.flatMap((name, net) => {
    if (net < sourceCount(circuit))
      return [`@${name} = BUF(${name})`, ...(net < inputCount ? [`INPUT(${name})`] : [])];
    const pins = faninsOf(circuit, net).map((fanin, pin) => [`@${name}.${pin}`, `@${names[fanin]}`]);
    return [
      ...pins.map(([pin, from]) => `${pin} = BUF(${from})`),
      `@${name} = ${KIND_NAMES[kinds[net]]}(${pins.map(([pin]) => pin).join()})`,
    ];
  });
  const endpoints = [
    ...outputs.map(({ name, net }) => [`@${name}.out`, net]),
    ...flipFlops.map(({ name, data }) => [`@${name}.D`, data]),
  ];
  lines.push(...endpoints.flatMap(([pin, net]) => [`${pin} = BUF(@${names[net]})`, `OUTPUT(${pin})`]));
  if (!chain) return [...lines, ...flipFlops.map(({ name }) => `${name} = DFF(@${name}.D)`)].join('\n');
  lines.push('INPUT(scan.in)', 'scan.not = NOT(scan.in)', 'scan.off = AND(scan.in, scan.not)');
  lines.push('shifts = DFF(scan.off)', 'captures = NOT(shifts)');
  for (const [place, name] of chain.entries()) {
    lines.push(
      `${name}.s = AND(shifts, ${place > 0 ? chain[place - 1] : 'scan.in'})`,
      `${name}.c = AND(captures, @${name}.D)`,
    );
    lines.push(`${name}.next = OR(${name}.s, ${name}.c)`, `${name} = DFF(${name}.next)`);
  }
  return lines.join('\n');
}

function baselineCount(circuit, model, { launch, chains: [chain], selected }) {
  const file = scratch({ 'in.bench': benchOf(circuit, launch === 'both' ? chain : null) })('in.bench');
  const scan = launch === 'los' ? ['--launch', 'los', '--chain', chain.join()] : ['--launch', 'loc'];
  const count = (engine, ...more) => {
    const args = ['coverage', file, ...scan, '--enhance', selected.join(), ...more];
    const { testable, undecided = '0' } = JSON.parse(
      execFileSync(baselineProgram(engine), args, { encoding: 'utf8' }),
    );
    expect(undecided).toBe('0');
    return Number(testable);
  };
  // Every path of the circuit ends at an output here, and those into flip-flops are copies.
  return model === 'path'
    ? count('sat') - count('sat', '--outputs', 'mask')
    : count('transition', '--sites', 'marked');
}

test.each([
  ['s298', 'path', null],
  ['s382', 'path', 10],
  ['s526', 'transition', 10],
  ['s1423', 'transition', null],
])('%s with %s faults, and --max-wire %s on a random placement', async (name, model, maxWire) => {
  const plain = sharedCircuit(`iscas89/${name}`);
  const origins = randomOrigins(plain, 1);
  const circuit = maxWire === null ? plain : placed(plain, origins);
  const { result } = await runInline('plan', circuit, { model }, { maxWire });
  const { options, partial } = result;
  expect(partial).toBe(false);
  expect(new Set(options.flatMap(({ launch, demands }) => [launch, ...demands])).size).toBe(6);
  expect(options.map((option) => String(baselineCount(plain, model, option)))).toEqual(
    options.map(({ testable }) => testable),
  );
  for (const { chains, wire } of maxWire === null ? [] : options) {
    expect(wire).toBe(wireBy(origins, chains));
    expect(wire).toBeLessThanOrEqual(options[0].wire * (1 + maxWire / 100));
  }
});
