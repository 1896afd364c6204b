/** Small netlists under a test mode, and what the analyses make of them. */
import { describeSite } from '../../src-core/circuit/site-names';
import { sitesOf } from '../../src-core/circuit/sites';
import { LIBRARY } from './cell-library';
import { runInline } from './circuits';
import { read } from './designs';

export const values = (ports) => Object.entries(ports).map(([port, value]) => ({ port, value }));
export const verilog = (ports, ...lines) => `module m(${ports});\n${lines.join('\n')}\nendmodule\n`;
export const cells = (text, mode = {}) => read(text, { library: LIBRARY, mode });
export const siteNames = (circuit) =>
  [...sitesOf(circuit).nets.keys()].map((site) => describeSite(circuit, site).name);

export async function counts(circuit, settings = {}) {
  const { faults, testable } = (await runInline('coverage', circuit, settings)).result;
  return [Number(faults), Number(testable)];
}

export async function verdicts(circuit, settings = {}) {
  const { paths } = (await runInline('listPaths', circuit, settings)).result;
  const isTestable = (verdict) => Number(verdict === 'testable');
  return Object.fromEntries(
    paths.map(({ path, endpoint, rise, fall }) => [
      `${path}>${endpoint}`,
      [rise, fall].map(isTestable).join(''),
    ]),
  );
}
