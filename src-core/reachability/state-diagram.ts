/** The reachable part of a small machine, as states and transitions. */
import { range } from '../engines/arrays';
import { disjointCubes, type Bdd, type Variable } from '../engines/bdd';
import type { AnalysisContext } from '../runtime/context';
import {
  MAX_DIAGRAM_STATES,
  MAX_DIAGRAM_TRANSITIONS,
  type DiagramTransition,
  type StateDiagram,
} from './diagram-result';
import { explore } from './explore';
import type { Machine } from './machine';
import { Stages } from './stages';
import { DIAGRAM_WORK, MAX_LABEL_CUBES } from './tuning';

const TOO_LARGE: StateDiagram = { states: [], transitions: [] };

function* patternsOf({ bdds }: Machine, set: Bdd, variables: readonly Variable[]): Generator<string> {
  for (const cube of disjointCubes(bdds, set))
    yield variables.map((variable) => cube.get(variable) ?? '-').join('');
}

function codesIn(machine: Machine, states: Bdd): string[] {
  const expand = (pattern: string): string[] =>
    pattern.includes('-') ? ['0', '1'].flatMap((bit) => expand(pattern.replace('-', bit))) : [pattern];
  return [...patternsOf(machine, states, machine.variables.slice(machine.circuit.inputCount))]
    .flatMap(expand)
    .sort();
}

function transitionsFrom(machine: Machine, code: string): { to: string; inputs: string[]; more: boolean }[] {
  const { bdds, relation, variables, circuit } = machine;
  return bdds.step([], () => {
    const state = machine.stateCube(code);
    return codesIn(machine, relation.image(state)).map((to) => {
      const taking = machine.leadingTo(state, to);
      const inputs: string[] = [];
      for (const pattern of patternsOf(machine, taking, variables.slice(0, circuit.inputCount))) {
        if (inputs.length === MAX_LABEL_CUBES) return { to, inputs, more: true };
        inputs.push(pattern);
      }
      return { to, inputs, more: false };
    });
  });
}

export function stateDiagram(
  context: AnalysisContext,
  nameOfCode: ReadonlyMap<string, string>,
): StateDiagram {
  const stages = new Stages(context);
  const found = explore(context, stages, {
    share: 0.5,
    keptRings: MAX_DIAGRAM_STATES,
    maxStates: MAX_DIAGRAM_STATES,
  });
  if (!found?.complete) return TOO_LARGE;
  const { machine, rings } = found;
  const states = rings.flatMap((ring, distance) =>
    codesIn(machine, ring).map((code) => ({ code, name: nameOfCode.get(code) ?? null, distance })),
  );
  const indices = new Map(states.map(({ code }, index) => [code, index]));
  const transitions: DiagramTransition[] = [];
  const finished = stages.run({ name: 'Listing the transitions', share: 1, work: DIAGRAM_WORK }, () => {
    for (const from of range(states.length)) {
      if (transitions.length > MAX_DIAGRAM_TRANSITIONS) return;
      for (const { to, ...label } of transitionsFrom(machine, states[from].code)) {
        transitions.push({ from, to: indices.get(to) ?? from, ...label });
      }
    }
  });
  return finished && transitions.length <= MAX_DIAGRAM_TRANSITIONS ? { states, transitions } : TOO_LARGE;
}
