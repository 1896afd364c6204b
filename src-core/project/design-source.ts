import { z } from 'zod';
import { STATE_ENCODINGS } from '../formats/kiss2/encodings';

const portValues = z.array(z.strictObject({ port: z.string().min(1), value: z.literal([0, 1]) }));

/** The files that make one circuit, and the test mode that it is seen in. In a project file the paths are relative to it; in a job, absolute. */
export const designSourceSchema = z.strictObject({
  netlists: z.array(z.string().min(1)).min(1),
  libraries: z.array(z.string().min(1)).default([]),
  top: z.string().nullable().default(null),
  /** For a state machine. */
  encoding: z.enum(STATE_ENCODINGS).default('binary'),
  /** Restricts the analyses to the paths that it lists. */
  pathsFile: z.string().min(1).nullable().default(null),
  /** A DEF file with the origin of each flip-flop. */
  placementFile: z.string().min(1).nullable().default(null),
  testMode: z
    .strictObject({
      hold: portValues.default([]),
      scanEnables: z.union([portValues, z.literal('none')]).default([]),
    })
    .prefault({}),
});

export type DesignSource = z.output<typeof designSourceSchema>;

export function mapDesignPaths(design: DesignSource, convert: (path: string) => string): DesignSource {
  return {
    ...design,
    netlists: design.netlists.map(convert),
    libraries: design.libraries.map(convert),
    pathsFile: design.pathsFile === null ? null : convert(design.pathsFile),
    placementFile: design.placementFile === null ? null : convert(design.placementFile),
  };
}

/** The netlists, then the libraries, then the list of paths and the placement. */
export function designPaths({ netlists, libraries, pathsFile, placementFile }: DesignSource): string[] {
  return [...netlists, ...libraries, ...[pathsFile, placementFile].filter((path) => path !== null)];
}
