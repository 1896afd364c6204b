import cytoscape, { type Core, type ElementDefinition, type StylesheetJson } from 'cytoscape';
import type { TracedCycle } from '../../../src-core/analysis/sequences/trace';
import { range } from '../../../src-core/engines/arrays';
import type { StateDiagram } from '../../../src-core/reachability/diagram-result';
import { cssToken } from '../../state/theme.svelte';
import { busLabel } from './signals';
import { placeStates } from './state-layout';

/** Beyond this, only the test's own transitions are labelled and drawn in full. */
const MAX_PLAIN_TRANSITIONS = 30;
/** Cytoscape styles each element in script, so many transitions come in over several tasks. */
const SLICE = 150;
const LONGEST_LABEL = 16;
const LONGEST_CODE = 8;

function shortened(text: string): string {
  return text.length <= LONGEST_LABEL ? text : `${text.slice(0, LONGEST_LABEL - 1)}…`;
}

/** `boldness` keeps a run visible in a diagram that is seen from afar. */
function stylesheet(isDense: boolean, boldness: number): StylesheetJson {
  const mark = (name: string, colour: string, width: number): StylesheetJson => [
    {
      selector: `edge.${name}`,
      style: {
        'line-color': colour,
        'target-arrow-color': colour,
        width: width * boldness,
        'z-index': width,
      },
    },
  ];
  const [line, paper] = [cssToken('--border-strong'), cssToken('--surface')];
  const text = {
    color: cssToken('--text'),
    'font-family': cssToken('--font-mono'),
    'text-wrap': 'wrap',
  } as const;
  return [
    {
      selector: 'node',
      style: {
        ...text,
        label: 'data(label)',
        'font-size': 13,
        'text-valign': 'center',
        shape: 'round-rectangle',
        width: 'data(width)',
        height: 'data(height)',
        'background-color': paper,
        'border-color': line,
        'border-width': 1.5,
      },
    },
    { selector: 'node.reset', style: { 'outline-width': 1.5, 'outline-offset': 4, 'outline-color': line } },
    {
      selector: 'edge',
      style: {
        ...text,
        ...(isDense ? { opacity: 0.4 } : { label: 'data(label)' }),
        'font-size': 12,
        'text-background-color': paper,
        'text-background-opacity': 1,
        'text-background-padding': '2px',
        'curve-style': 'bezier',
        'control-point-step-size': 36,
        'target-arrow-shape': 'triangle',
        'line-color': line,
        'target-arrow-color': line,
        width: 1.2,
      },
    },
    {
      selector: 'edge:loop',
      style: {
        'loop-direction': '0deg',
        'loop-sweep': '60deg',
        'control-point-step-size': 42,
        'text-margin-y': -12,
      },
    },
    { selector: 'edge.run', style: { opacity: 1, label: 'data(taken)' } },
    ...mark('propagation', cssToken('--series-3'), 3),
    { selector: 'edge.propagation', style: { 'line-style': 'dashed' } },
    ...mark('transfer', cssToken('--series-1'), 3),
    ...mark('launch', cssToken('--series-6'), 5),
    { selector: 'edge.transfer, edge.launch', style: { 'line-style': 'solid' } },
    {
      selector: 'node.current',
      style: { 'background-color': cssToken('--accent'), color: cssToken('--on-accent') },
    },
  ];
}

/** A machine's states in Cytoscape, with one run through them marked. */
export class StateCanvas {
  private readonly cy: Core;
  private readonly ids: ReadonlyMap<string, number>;
  /** Indexed by id, the transitions that are yet to be added. */
  private readonly pending: Map<string, ElementDefinition>;
  private timer: number | undefined;

  constructor(container: HTMLElement, diagram: StateDiagram) {
    const { states, transitions } = diagram;
    const labels = states.map(({ name, code }) => [
      ...(name === null || name === code ? [] : [shortened(name)]),
      busLabel(code, LONGEST_CODE),
    ]);
    const width = 20 + 8 * labels.flat().reduce((longest, { length }) => Math.max(longest, length), 2);
    const places = placeStates(diagram, width + 60);
    this.ids = new Map(states.map(({ code }, index) => [code, index]));
    this.pending = new Map(
      transitions.map(({ from, to, inputs, more }) => {
        const label = inputs.map(shortened).join('\n') + (more ? '\n…' : '');
        const data = {
          id: `${from}>${to}`,
          source: String(from),
          target: String(to),
          label,
        };
        return [data.id, { data }];
      }),
    );
    this.cy = cytoscape({
      container,
      style: stylesheet(
        transitions.length > MAX_PLAIN_TRANSITIONS,
        Math.max(1, Math.sqrt(states.length) / 6),
      ),
      elements: labels.map((lines, index) => ({
        data: { id: String(index), label: lines.join('\n'), width, height: 16 + 14 * lines.length },
        position: { ...places[index] },
        classes: index === 0 ? 'reset' : '',
      })),
      layout: { name: 'preset' },
      autounselectify: true,
      boxSelectionEnabled: false,
      maxZoom: 3,
    });
    this.addTransitions();
    this.fit();
  }

  /** Each transition of the run is labelled with the inputs that the run takes it by. */
  markRun(cycles: readonly TracedCycle[], launch: number): void {
    const { cy } = this;
    const ids = cycles.map(({ state }) => String(this.ids.get(state)));
    cy.batch(() => {
      cy.edges('.run').removeClass('run transfer launch propagation');
      // Where a transition is taken twice, the launch is marked last, so that it shows.
      const steps = [
        ...range(ids.length).slice(1).reverse(),
        ...(launch < ids.length && launch > 0 ? [launch] : []),
      ];
      for (const to of steps) {
        // A state with an unknown bit is no node of the diagram.
        if (!this.ids.has(cycles[to - 1].state) || !this.ids.has(cycles[to].state)) continue;
        const id = `${ids[to - 1]}>${ids[to]}`;
        this.add([id]);
        const kind = to < launch ? 'transfer' : to === launch ? 'launch' : 'propagation';
        cy.getElementById(id)
          .data('taken', busLabel(cycles[to - 1].inputs, LONGEST_CODE))
          .addClass(['run', kind]);
      }
    });
  }

  markCurrent(code: string | undefined): void {
    this.cy.nodes('.current').removeClass('current');
    if (code !== undefined) this.cy.getElementById(String(this.ids.get(code))).addClass('current');
  }

  /** Shows the whole diagram, or only the marked run. */
  fit(onlyRun = false): void {
    const { cy } = this;
    const run = cy.edges('.run');
    const shown = onlyRun && run.nonempty() ? run.union(run.connectedNodes()) : cy.elements();
    cy.resize().fit(shown, 14);
    if (cy.zoom() > 1.1) cy.zoom(1.1).center(shown);
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.cy.destroy();
  }

  private add(ids: readonly string[]): void {
    const elements = ids.flatMap((id) => this.pending.get(id) ?? []);
    for (const id of ids) this.pending.delete(id);
    if (elements.length > 0) this.cy.add(elements);
  }

  private addTransitions(): void {
    this.add([...this.pending.keys()].slice(0, SLICE));
    if (this.pending.size > 0) this.timer = window.setTimeout(() => this.addTransitions());
  }
}
