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
  /** Delays, in place of the library's tables. */
  sdfFile: z.string().min(1).nullable().default(null),
  /** Clocks, the delays at the ports, and timing exceptions. */
  sdcFile: z.string().min(1).nullable().default(null),
  testMode: z
    .strictObject({
      hold: portValues.default([]),
      scanEnables: z.union([portValues, z.literal('none')]).default([]),
    })
    .prefault({}),
});

export type DesignSource = z.output<typeof designSourceSchema>;

/** The fields that each name one further file, or none. */
export const SIDE_FILES = ['pathsFile', 'placementFile', 'sdfFile', 'sdcFile'] as const;
export type SideFile = (typeof SIDE_FILES)[number];

export function mapDesignPaths(design: DesignSource, convert: (path: string) => string): DesignSource {
  return {
    ...design,
    netlists: design.netlists.map(convert),
    libraries: design.libraries.map(convert),
    ...Object.fromEntries(
      SIDE_FILES.map((field) => [field, design[field] === null ? null : convert(design[field])]),
    ),
  };
}

/** The netlists, then the libraries, then the side files. */
export function designPaths(design: DesignSource): string[] {
  return [...design.netlists, ...design.libraries, ...SIDE_FILES.flatMap((field) => design[field] ?? [])];
}
