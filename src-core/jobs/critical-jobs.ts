import { z } from 'zod';
import { listCritical } from '../analysis/critical/list-critical';
import { defineJob } from './job';

export const criticalJobs = {
  critical: defineJob({ model: 'critical', options: z.strictObject({}), run: listCritical }),
};
