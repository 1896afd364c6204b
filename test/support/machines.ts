import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { onTestFinished, vi } from 'vitest';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { BddManager } from '../../src-core/engines/bdd';
import { readBench } from '../../src-core/formats/bench';
import { arbitraryBench, bench } from './circuits';

/** `{text, reset}`: a random circuit with a random reset state. */
export const arbitraryMachine = (shape) =>
  arbitraryBench(shape).chain((text) => {
    const width = bench(text).flipFlops.length;
    const bits = fc.array(fc.constantFrom('0', '1'), { minLength: width, maxLength: width });
    return bits.map((reset) => ({ text, reset: reset.join('') }));
  });

/** `.bench` text of a binary counter that steps while `c0` is 1, and shows only its carry out. */
export function counter(width) {
  const stages = Array.from(
    { length: width },
    (_, bit) =>
      `q${bit} = DFF(d${bit}); d${bit} = XOR(q${bit}, c${bit}); c${bit + 1} = AND(q${bit}, c${bit})`,
  );
  return `INPUT(c0); OUTPUT(c${width}); ${stages.join('; ')}`;
}

export const WORKED_EXAMPLE = fileURLToPath(
  new URL('../../assets/examples/worked-example.bench', import.meta.url),
);

export const workedExample = () => circuitOf(readBench(readFileSync(WORKED_EXAMPLE, 'utf8'), 'example'));

/** For this test, every BDD step first frees and reorders all that it may, as it would in a large circuit. */
export function collectAtEveryStep() {
  const { step } = BddManager.prototype;
  let steps = 0;
  const spy = vi.spyOn(BddManager.prototype, 'step').mockImplementation(function (live, compute) {
    if (steps++ % 16 === 0) this.sift(live);
    else this.collect(live);
    return step.call(this, live, compute);
  });
  onTestFinished(() => spy.mockRestore());
}
