import type { PlanChoices } from '../../src-core/analysis/plan/options';
import type { SelectionOptions } from '../../src-core/analysis/selection/options';
import type { Fix } from '../../src-core/circuit/finding';
import { changedTestMode, type TestMode } from '../../src-core/circuit/test-mode';
import type { DesignSource } from '../../src-core/project/design-source';
import {
  newCircuit,
  projectOf,
  type Project,
  type ProjectCircuit,
  type Scenario,
} from '../../src-core/project/project-file';
import {
  changesTo,
  isEmptyProposal,
  NO_PROPOSAL,
  proposedSettings,
  type Proposal,
} from '../../src-core/scan/proposal';
import type { Settings } from '../../src-core/scan/settings';
import { canonical, plain } from './canonical';
import { fileName } from './desktop';
import { notices } from './notices.svelte';

interface Step {
  readonly label: string;
  readonly circuits: readonly ProjectCircuit[];
  readonly index: number;
}

/** Changes of one kind that follow each other as fast as a slider's are undone as one. */
const MERGE_WITHIN_MS = 500;
const MAX_STEPS = 200;
/** What a view sees in the moment between the project's closing and its own removal. */
const NO_CIRCUIT = newCircuit('None', { netlists: ['none'] });
const NO_LIMIT = { budget: null, threshold: null, target: null };

/** The open project. Its parts are immutable, so each keeps its identity until it is changed. */
class ProjectState {
  circuits = $state.raw<readonly ProjectCircuit[]>([]);
  /** Null until it is saved. */
  path = $state<string | null>(null);
  /** Counts the projects that were opened, to tell one from the next. */
  generation = $state(0);
  private index = $state(0);
  private saved = $state.raw<readonly ProjectCircuit[]>([]);
  private past = $state.raw<readonly Step[]>([]);
  private future = $state.raw<readonly Step[]>([]);
  private lastChange = { kind: '', at: 0 };
  /** The circuits, by name, that came as bare netlists and whose fault model nobody has chosen or saved since. */
  private unchosen: readonly string[] = [];

  readonly isOpen = $derived(this.circuits.length > 0);
  readonly isModified = $derived(this.isOpen && this.circuits !== this.saved);
  /** The one that the views show. */
  readonly circuit = $derived(this.circuits.at(this.index) ?? NO_CIRCUIT);
  readonly name = $derived(this.circuit.name);
  readonly design = $derived(this.circuit.design);
  /** The design as built. A what-if goes into `proposal`. */
  readonly settings = $derived(this.circuit.settings);
  private readonly storedProposal = $derived(this.circuit.proposal);
  readonly proposal = $derived(changesTo(this.settings, this.storedProposal));
  readonly hasProposal = $derived(!isEmptyProposal(this.proposal));
  /** The options of the `select` and `report` jobs. */
  readonly selection = $derived(this.circuit.selection);
  readonly plan = $derived(this.circuit.plan);
  readonly scenarios = $derived(this.circuit.scenarios);
  readonly title = $derived(this.path === null ? (this.circuits.at(0)?.name ?? '') : fileName(this.path));
  readonly undoLabel = $derived(this.past.at(-1)?.label ?? null);
  readonly redoLabel = $derived(this.future.at(-1)?.label ?? null);

  get file(): Project {
    return projectOf(this.circuits);
  }

  /** With no circuits, it closes the project. */
  load(circuits: readonly ProjectCircuit[], path: string | null, isModified = false): void {
    this.circuits = circuits;
    this.markSaved(isModified ? [] : circuits, path);
    this.index = 0;
    this.past = this.future = [];
    this.generation++;
  }

  markSaved(circuits: readonly ProjectCircuit[], path: string | null): void {
    this.saved = circuits;
    this.path = path;
    this.unchosen = [];
    this.lastChange.kind = '';
  }

  /** `label` completes "Undo …" in the menu. */
  changeSettings(changes: Partial<Settings>, label = 'Set-up Change'): void {
    if (changes.model) this.markModelChosen();
    this.changePart('settings', changes, label);
  }

  changeProposal(changes: Partial<Proposal>, label: string): void {
    const proposal = changesTo(this.settings, { ...this.proposal, ...plain(changes) });
    this.changeCircuit({ proposal }, label);
  }

  /** The user says that the chip has changed. */
  markProposalBuilt(): void {
    const settings = proposedSettings(this.settings, this.proposal);
    this.changeCircuit({ settings, proposal: NO_PROPOSAL }, 'Mark as Built');
  }

  /** Lets `suggestModel` choose for the current circuit. */
  leaveModelOpen(): void {
    this.unchosen = [...this.unchosen, this.name];
  }

  /** It completes the opening of a netlist, so it is no change to undo or to save. */
  suggestModel(model: Settings['model']): void {
    if (!this.unchosen.includes(this.name)) return;
    const { circuit, isModified } = this;
    const changed = { ...circuit, settings: { ...circuit.settings, model } };
    this.circuits = this.circuits.map((other) => (other === circuit ? changed : other));
    if (!isModified) this.saved = this.circuits;
  }

  /** Giving one of `budget`, `threshold` and `target` clears the other two. */
  changeSelection(changes: Partial<SelectionOptions>, label = 'Selection Change'): void {
    const setsLimit = (changes.budget ?? changes.threshold ?? changes.target ?? null) !== null;
    // A threshold belongs to the one strategy, and a target to the other.
    const foreign = changes.strategy && { [changes.strategy === 'coverage' ? 'threshold' : 'target']: null };
    this.changePart('selection', { ...foreign, ...(setsLimit && NO_LIMIT), ...changes }, label);
  }

  changePlan(changes: Partial<PlanChoices>, label: string): void {
    this.changePart('plan', changes, label);
  }

  changeDesign(changes: Partial<DesignSource>, label = 'File Change'): void {
    this.changePart('design', changes, label);
  }

  /** They are undone as one. */
  changeTestMode(changes: readonly Fix[], label: string): void {
    const testMode = plain(changes).reduce<TestMode>(changedTestMode, this.design.testMode);
    const unknowns = changes.find((change) => change.unknowns)?.unknowns ?? this.settings.unknowns;
    const settings = unknowns === this.settings.unknowns ? this.settings : { ...this.settings, unknowns };
    this.changeCircuit({ design: { ...this.design, testMode }, settings }, label);
  }

  /** Replaces a scenario of the same name. */
  saveScenario(name: string): void {
    const scenario = { name, settings: this.settings, selection: this.selection, proposal: this.proposal };
    const place = this.scenarios.findIndex((other) => other.name === name);
    const scenarios = [...this.scenarios];
    scenarios[place < 0 ? scenarios.length : place] = scenario;
    this.changeCircuit({ scenarios }, 'Save Scenario');
  }

  /** Call before settings that came from elsewhere are taken, since the user may not know that they move "before". */
  noteOtherChip(settings: Settings, source: string): void {
    const chipOf = ({ launch, chains, enhance }: Settings): string => canonical([launch, chains, enhance]);
    if (chipOf(settings) !== chipOf(this.settings))
      notices.say(`${source} has another design as built, so “before” has changed too.`);
  }

  applyScenario({ settings, selection, proposal }: Scenario): void {
    this.noteOtherChip(settings, 'This scenario');
    this.markModelChosen();
    this.changeCircuit({ settings, selection, proposal }, 'Apply Scenario');
  }

  removeScenario(name: string): void {
    const scenarios = this.scenarios.filter((scenario) => scenario.name !== name);
    this.changeCircuit({ scenarios }, 'Remove Scenario');
  }

  showCircuit(index: number): void {
    this.index = index;
    this.lastChange.kind = '';
  }

  addCircuit(circuit: ProjectCircuit): void {
    this.commit('Add Circuit', [...this.circuits, { ...circuit, name: this.freeName(circuit.name) }]);
    this.index = this.circuits.length - 1;
  }

  renameCircuit(name: string): void {
    const old = this.name;
    if (name !== old) this.changeCircuit({ name: this.freeName(name) }, 'Rename Circuit');
    this.unchosen = this.unchosen.map((other) => (other === old ? this.name : other));
  }

  /** The last one stays. */
  removeCircuit(index: number): void {
    if (this.circuits.length < 2) return;
    this.commit(
      'Remove Circuit',
      this.circuits.filter((_, other) => other !== index),
    );
    if (this.index >= index) this.index = Math.max(this.index - 1, 0);
  }

  undo(): void {
    [this.past, this.future] = this.travel(this.past, this.future);
  }

  redo(): void {
    [this.future, this.past] = this.travel(this.future, this.past);
  }

  private travel(from: readonly Step[], to: readonly Step[]): [readonly Step[], readonly Step[]] {
    const step = from.at(-1);
    if (!step) return [from, to];
    const back = { label: step.label, circuits: this.circuits, index: this.index };
    this.circuits = step.circuits;
    this.showCircuit(step.index);
    return [from.slice(0, -1), [...to, back]];
  }

  private markModelChosen(): void {
    this.unchosen = this.unchosen.filter((name) => name !== this.name);
  }

  private freeName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.circuits.some((other) => other.name === name); count++)
      name = `${wanted} ${count}`;
    return name;
  }

  private changePart(
    part: 'settings' | 'selection' | 'plan' | 'design',
    changes: object,
    label: string,
  ): void {
    const changed = { ...this.circuit[part], ...plain(changes) };
    const isSlid = part === 'selection' && Object.values(changes).some((value) => typeof value === 'number');
    this.changeCircuit({ [part]: changed }, label, isSlid ? label : '');
  }

  private changeCircuit(changes: Partial<ProjectCircuit>, label: string, kind = ''): void {
    const changed = { ...this.circuit, ...changes };
    if (canonical(changed) === canonical(this.circuit)) return;
    const circuits = this.circuits.map((circuit, index) => (index === this.index ? changed : circuit));
    this.commit(label, circuits, kind);
  }

  private commit(label: string, circuits: readonly ProjectCircuit[], kind = ''): void {
    const { lastChange } = this;
    const at = Date.now();
    if (kind === '' || kind !== lastChange.kind || at > lastChange.at + MERGE_WITHIN_MS) {
      this.past = [...this.past, { label, circuits: this.circuits, index: this.index }].slice(-MAX_STEPS);
    }
    this.lastChange = { kind, at };
    this.future = [];
    this.circuits = circuits;
  }
}

export const project = new ProjectState();
