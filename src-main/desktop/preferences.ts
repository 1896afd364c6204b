import { z } from 'zod';
import { THEMES } from '../../src-core/bridge/desktop';
import { readAppData, writeAppData } from './app-data';

const MAX_RECENT = 10;

const schema = z.object({
  theme: z.enum(THEMES).default('system'),
  recent: z.array(z.array(z.string()).min(1)).default([]),
  window: z
    .object({ width: z.int().positive(), height: z.int().positive(), isMaximized: z.boolean() })
    .default({ width: 1520, height: 920, isMaximized: false }),
});

type Values = z.output<typeof schema>;

export class Preferences {
  values: Readonly<Values>;

  constructor(private readonly path: string) {
    this.values = readAppData(path, schema) ?? schema.parse({});
  }

  change(changes: Partial<Values>): void {
    this.values = { ...this.values, ...changes };
    writeAppData(this.path, this.values);
  }

  addRecent(files: string[]): void {
    const others = this.values.recent.filter(([first]) => first !== files[0]);
    this.change({ recent: [files, ...others].slice(0, MAX_RECENT) });
  }
}
