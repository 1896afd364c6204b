/** Settings from files, read against the circuit. */
import { z } from 'zod';
import { readChainFile } from '../side-files/chain-file';
import { readProbabilityTable } from '../side-files/probability-table';
import { defineJob } from './job';

const options = z.strictObject({ file: z.string().min(1) });

export const setupJobs = {
  readChains: defineJob({
    options,
    run: ({ circuit, readFile }, { file }) => readChainFile(readFile(file), circuit),
  }),
  readProbabilities: defineJob({
    options,
    run: ({ circuit, readFile }, { file }) => readProbabilityTable(readFile(file), circuit),
  }),
};
