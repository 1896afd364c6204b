import { z } from 'zod';
import { cutSchema } from '../analysis/schematic/cut';
import { cutSheet } from '../analysis/schematic/cut-sheet';
import { cycleValues } from '../analysis/schematic/cycle-values';
import { searchNames } from '../analysis/schematic/search';
import { defineJob } from './job';

const bits = z.string().regex(/^[01X]*$/);

export const schematicJobs = {
  sheet: defineJob({ options: cutSchema, run: cutSheet }),
  searchNames: defineJob({
    options: z.strictObject({ text: z.string(), limit: z.int().min(1).default(30) }),
    run: ({ circuit }, { text, limit }) => searchNames(circuit, text, limit),
  }),
  cycleValues: defineJob({
    options: z.strictObject({ inputs: bits, state: bits, nets: z.array(z.string()) }),
    run: ({ circuit }, { nets, ...vector }) => ({ nets, bits: cycleValues(circuit, vector, nets) }),
  }),
};
