/** The `.flopwise` file: JSON that names the circuits' files and holds the user's choices. */
import { z } from 'zod';
import { planChoicesSchema } from '../analysis/plan/options';
import { selectionOptionsSchema } from '../analysis/selection/options';
import { InputError } from '../circuit/errors';
import { LocatedJson } from '../formats/located-json';
import { decodeText, type SourceFile } from '../formats/text';
import { unpack } from '../formats/unpack';
import { proposalSchema } from '../scan/proposal';
import { settingsSchema } from '../scan/settings';
import { designSourceSchema, mapDesignPaths, type DesignSource } from './design-source';

export const PROJECT_FORMAT = 'flopwise-project';
export const PROJECT_VERSION = 2;
export const PROJECT_EXTENSION = 'flopwise';

function namedList<Item extends z.ZodType<{ name: string }>>(item: Item): z.ZodArray<Item> {
  return z.array(item).superRefine((items, context) => {
    const seen = new Set<string>();
    items.forEach(({ name }, index) => {
      if (seen.has(name))
        context.addIssue({ code: 'custom', path: [index, 'name'], message: `${name} is used twice` });
      seen.add(name);
    });
  });
}

const scenarioSchema = z.strictObject({
  name: z.string().min(1),
  settings: settingsSchema.prefault({}),
  selection: selectionOptionsSchema.prefault({}),
  proposal: proposalSchema.prefault({}),
});

const circuitSchema = z.strictObject({
  name: z.string().min(1),
  /** One line for people, such as what an example shows. */
  description: z.string().default(''),
  design: designSourceSchema,
  /** The design as built. */
  settings: settingsSchema.prefault({}),
  selection: selectionOptionsSchema.prefault({}),
  proposal: proposalSchema.prefault({}),
  plan: planChoicesSchema.prefault({}),
  scenarios: namedList(scenarioSchema).default([]),
});

export const projectSchema = z.strictObject({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  circuits: namedList(circuitSchema).min(1),
});

/** Reads any released format into the current one. Format 1 has no fault model: it was always `path`, the default. */
export const storedProjectSchema = projectSchema
  .extend({ version: z.literal([1, PROJECT_VERSION]) })
  .transform(({ circuits }) => projectOf(circuits));

/** A named snapshot of the choices, to return to or to compare with another. */
export type Scenario = z.output<typeof scenarioSchema>;
export type ProjectCircuit = z.output<typeof circuitSchema>;
export type Project = z.output<typeof projectSchema>;

export function newCircuit(name: string, design: Partial<DesignSource>): ProjectCircuit {
  return circuitSchema.parse({ name, design });
}

export function projectOf(circuits: readonly ProjectCircuit[]): Project {
  return { format: PROJECT_FORMAT, version: PROJECT_VERSION, circuits: [...circuits] };
}

export function mapProjectPaths(project: Project, convert: (path: string) => string): Project {
  return projectOf(
    project.circuits.map((circuit) => ({ ...circuit, design: mapDesignPaths(circuit.design, convert) })),
  );
}

/** Room for a byte-order mark and blank lines ahead of the opening brace. */
const SNIFFED_BYTES = 256;
const OPENING_BRACE = 0x7b;

/** By content. The extension counts too, so that a project damaged past recognition is refused as a project. */
export function isProjectFile(file: SourceFile): boolean {
  if (file.name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) return true;
  const opening = unpack(file.bytes, file.name).subarray(0, SNIFFED_BYTES);
  // A netlist is not decoded: that would be slow, and binary AIGER is no text.
  if (opening.find((byte) => byte > 0x20 && byte < 0x7f) !== OPENING_BRACE) return false;
  const text = decodeText(file);
  return /^\s*\{/.test(text) && text.includes(`"${PROJECT_FORMAT}"`);
}

const headerSchema = z.looseObject({ format: z.literal(PROJECT_FORMAT), version: z.unknown().optional() });

/** The paths come back as the file has them, which is relative to it. */
export function parseProject(file: SourceFile): Project {
  const json = new LocatedJson(decodeText(file), file.name, 'the project file');
  const header = headerSchema.safeParse(json.value);
  if (!header.success) {
    const reason = `this is not a Flopwise project: it lacks "format": "${PROJECT_FORMAT}"`;
    throw new InputError(reason, json.locate(['format']));
  }
  const { version } = header.data;
  if (typeof version === 'number' && version > PROJECT_VERSION) {
    throw new InputError(
      `a newer Flopwise saved this project in format ${version}, and this one reads up to ` +
        `${PROJECT_VERSION}; update Flopwise to open it`,
      json.locate(['version']),
    );
  }
  return json.check(storedProjectSchema);
}

/** Every choice is written out, so that a later change of a default does not change a saved project. */
export function formatProject(project: Project): string {
  return `${JSON.stringify(projectSchema.parse(project), null, 2)}\n`;
}
