import { dirname, isAbsolute, join } from 'node:path';
import { planChoicesSchema, type PlanChoices } from '../../src-core/analysis/plan/options';
import { InputError, listNames, UsageError } from '../../src-core/circuit/errors';
import { changedTestMode } from '../../src-core/circuit/test-mode';
import { designSourceSchema, mapDesignPaths, type DesignSource } from '../../src-core/project/design-source';
import { isProjectFile, parseProject } from '../../src-core/project/project-file';
import { NO_PROPOSAL, type Proposal } from '../../src-core/scan/proposal';
import { defaultSettings, type Settings } from '../../src-core/scan/settings';
import { readSourceFile } from '../service/files';
import { unpackNatively } from '../service/native-gzip';
import type { CommonFlags } from './common-options';
import { resolveChains, resolveProbabilities } from './side-files';

export interface OpenedInput {
  readonly design: DesignSource;
  readonly settings: Settings;
  /** The project's options for `select`; empty for a bare netlist. */
  readonly selection: Readonly<Record<string, unknown>>;
  /** The project's choices for the plan, and its proposal; the defaults for a bare netlist. */
  readonly plan: PlanChoices;
  readonly proposal: Proposal;
}

/** `base`, with every change that was given. */
export function overridden<Base extends object>(base: Base, changes: Partial<Base>): Base {
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  };
}

function openFiles(files: readonly string[], circuitName: string | undefined): OpenedInput {
  const first = unpackNatively(readSourceFile(files[0]));
  if (!isProjectFile(first)) {
    if (circuitName !== undefined)
      throw new UsageError('--circuit picks from a project, and this is a netlist');
    return {
      design: designSourceSchema.parse({ netlists: files }),
      settings: defaultSettings(),
      selection: {},
      plan: planChoicesSchema.parse({}),
      proposal: NO_PROPOSAL,
    };
  }
  if (files.length > 1) throw new UsageError('a project names its own files, so give it alone');
  const { circuits } = parseProject(first);
  const circuit = circuits.find(({ name }) => circuitName === undefined || name === circuitName);
  if (!circuit) {
    const known = listNames(circuits.map(({ name }) => name));
    throw new InputError(`there is no circuit ${circuitName ?? ''}; it holds ${known}`, { file: first.name });
  }
  const design = mapDesignPaths(circuit.design, (path) =>
    isAbsolute(path) ? path : join(dirname(first.name), path),
  );
  const { settings, selection, plan, proposal } = circuit;
  return { design, settings, selection, plan, proposal };
}

/** A netlist or a project, with the flags laid over the project's own choices. */
export async function openInput(files: readonly string[], flags: CommonFlags): Promise<OpenedInput> {
  if (flags.unknowns === 'free' && flags.nonScan?.length)
    throw new UsageError('--non-scan implies --unknowns x');
  if (flags.reset !== undefined && flags.resetPort)
    throw new UsageError('--reset gives the state that --reset-port would find: leave one of them out');
  const { design: opened, settings, ...choices } = openFiles(files, flags.circuit);
  const { launch, criterion, head, inputs, outputs, enhance, stateProbabilities, reset, longest, seed } =
    flags;
  const design = overridden(opened, {
    libraries: flags.lib,
    top: flags.top,
    encoding: flags.encoding,
    pathsFile: flags.paths,
    placementFile: flags.placement,
    sdfFile: flags.sdf,
    sdcFile: flags.sdc,
    testMode: changedTestMode(opened.testMode, { hold: flags.hold, scanEnables: flags.scanEnable }),
  });
  return {
    design,
    settings: overridden(settings, {
      model: flags.model,
      perEndpoint: flags.perEndpoint,
      unknowns: flags.unknowns,
      // A project's non-scan flip-flops would turn `free` back into `x`.
      nonScan: flags.nonScan ?? (flags.unknowns === 'free' ? [] : undefined),
      ...{ launch, criterion, head, inputs, outputs, enhance, stateProbabilities, reset, longest, seed },
      ...(flags.resetPort && { resetPorts: flags.resetPort, reset: null }),
      ...(flags.chain && (await resolveChains(flags.chain, design))),
      probabilities: [
        ...settings.probabilities,
        ...(await resolveProbabilities(flags.probability ?? [], design)),
      ],
      timeLimit: flags.timeLimit,
      memoryLimit: flags.memoryLimit,
    }),
    ...choices,
  };
}
