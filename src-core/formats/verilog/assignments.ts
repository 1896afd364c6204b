/** Continuous assignments, `always` blocks and initial values. */
import { TOP } from '../../design/design';
import { InputError, listNames, type SourceLocation } from '../../design/errors';
import { constantOf, not, type Formula } from '../../design/formula';
import { Kind } from '../../design/gate-kinds';
import { storeCell, TRI_STATE, WIRE } from '../../design/generic-cells';
import { Evaluator, isFloating } from './evaluate';
import { bitName, type Bit, type Scope } from './scope';
import { Behavioural, type Assignment, type Expression, type Process, type Statement } from './syntax';

const directWarning = (names: string[]): string =>
  `The always blocks of ${listNames(names)} were read with one gate for each operator. ` +
  'The paths are those of this generic synthesis, not of a mapped netlist.';
const clocklessWarning = (names: string[]): string =>
  `An always block with no event is read as SIS writes it, as flip-flops on one clock: ${listNames(names)}.`;

function hasFloatingBranch(expression: Expression): boolean {
  if (typeof expression === 'string' || expression.type !== 'choice') return isFloating(expression);
  return hasFloatingBranch(expression.then) || hasFloatingBranch(expression.otherwise);
}

/** Inner nets are named after what is assigned. */
function evaluatorFor(scope: Scope, bits: readonly Bit[], at: SourceLocation): Evaluator {
  const stem = scope.prefix + (bits.length === 1 ? bitName(bits[0]) : (bits.at(0)?.name ?? 'always'));
  return new Evaluator(scope, at, stem);
}

export function assign(scope: Scope, { target, value, at }: Assignment): void {
  if (isFloating(value)) return;
  const { design } = scope;
  const bits = scope.bits(target, at);
  const evaluator = evaluatorFor(scope, bits, at);
  const { writer } = evaluator;
  if (typeof value !== 'string' && value.type === 'choice' && hasFloatingBranch(value)) {
    const drivesWhenTrue = isFloating(value.otherwise);
    const driven = drivesWhenTrue ? value.then : value.otherwise;
    if (hasFloatingBranch(driven)) throw new Behavioural('a nested tri-state', at);
    const truth = evaluator.truth(value.test);
    const enable = evaluator.net(drivesWhenTrue ? truth : not(truth));
    evaluator.bits(driven, bits.length).forEach((formula, place) => {
      const data = evaluator.net(formula);
      const nets = [scope.net(bits[place]), data, enable];
      const driver = design.add(TRI_STATE, scope.prefix + bitName(bits[place]), nets, writer.place);
      if (bits.length > 1) design.instances.setStem(driver, writer.stem);
    });
  } else {
    evaluator.bits(value, bits.length).forEach((formula, place) => {
      const net = scope.net(bits[place]);
      if (typeof formula === 'number' && !scope.isModel) design.add(WIRE, '', [net, formula], writer.place);
      else writer.drive(net, formula);
    });
  }
  if (!scope.isModel) writer.enclose();
}

export function setInitialValue(scope: Scope, { target, value, at }: Assignment): void {
  if (typeof value === 'string' || value.type !== 'constant') throw new Behavioural('this initial value', at);
  scope.bits(target, at).forEach((bit, place) => {
    const digit = value.bits.at(place) ?? (value.isSigned ? value.bits.at(-1) : value.fill);
    if (digit === '0' || digit === '1') scope.design.initialValues.set(scope.net(bit), digit === '1' ? 1 : 0);
  });
}

/** The next value of each net that the statements assign. */
type Updates = Map<number, Formula>;

class ProcessReader {
  private readonly evaluator: Evaluator;
  private readonly targets = new Map<number, Bit>();

  constructor(
    private readonly scope: Scope,
    private readonly process: Process,
  ) {
    let first = process.body.at(0);
    while (first?.type === 'if') first = first.then.at(0);
    this.evaluator = evaluatorFor(scope, first ? scope.bits(first.target, first.at) : [], process.at);
  }

  read(): void {
    const { scope, evaluator, process } = this;
    const { design } = scope;
    const edges = process.edges.map(({ signal, isFalling }) => {
      const [level] = evaluator.bits(signal, 1);
      return isFalling ? not(level) : level;
    });
    // Every edge but the clock's is tested by an `if` ahead of the clocked statements.
    const forcing: { net: number; updates: Updates }[] = [];
    let body = process.body;
    while (edges.length > 1) {
      const branch = body.length === 1 && body[0].type === 'if' ? body[0] : null;
      const test = branch ? evaluator.truth(branch.test) : -1;
      const place = edges.findIndex((edge) => isSameLiteral(edge, test));
      if (!branch || place < 0) throw new Behavioural('this form of asynchronous reset', process.at);
      forcing.push({
        net: evaluator.net(edges.splice(place, 1)[0]),
        updates: this.run(branch.then, (net) => net),
      });
      body = branch.otherwise;
    }
    const clock = edges.length > 0 ? evaluator.net(edges[0]) : null;
    const updates = this.run(body, (net) => net);
    for (const [net, bit] of this.targets) {
      const forces = forcing.filter((force) => force.updates.has(net));
      const forced = forces.map((force) => constantOf(force.updates.get(net) ?? net));
      const name = scope.isModel ? design.instances.nameOf(scope.instance) : scope.prefix + bitName(bit);
      const data = evaluator.net(updates.get(net) ?? net);
      const nets = [net, data, ...(clock === null ? [] : [clock]), ...forces.map((force) => force.net)];
      design.add(
        storeCell({ clock: clock === null ? 'none' : 'rising', forced }),
        name,
        nets,
        evaluator.writer.place,
      );
      if (clock === null) design.notes.add(clocklessWarning, name);
    }
    if (!scope.isModel && clock !== null) design.notes.add(directWarning, scope.module.name);
  }

  /** The last branch is the enable, and those before it set and reset. */
  readLatch(): void {
    const { scope, evaluator } = this;
    const branches: { test: number; updates: Updates }[] = [];
    for (let branch = this.process.body.at(0); branch?.type === 'if'; branch = branch.otherwise.at(0)) {
      const test = evaluator.net(evaluator.truth(branch.test));
      branches.push({ test, updates: this.run(branch.then, (net) => net) });
    }
    const [net] = this.targets.keys();
    const [gate, forces] = [branches[branches.length - 1], branches.slice(0, -1)];
    const forced = forces.map(({ updates }) => constantOf(updates.get(net) ?? net));
    scope.design.add(
      storeCell({ clock: 'rising', isLatch: true, forced }),
      scope.isModel ? scope.design.instances.nameOf(scope.instance) : '',
      [net, evaluator.net(gate.updates.get(net) ?? net), gate.test, ...forces.map(({ test }) => test)],
      evaluator.writer.place,
    );
  }

  private run(statements: readonly Statement[], earlier: (net: number) => Formula): Updates {
    const { evaluator, scope } = this;
    const updates: Updates = new Map();
    const current = (net: number): Formula => updates.get(net) ?? earlier(net);
    for (const statement of statements) {
      if (statement.type === 'assign') {
        const bits = scope.bits(statement.target, statement.at);
        evaluator.bits(statement.value, bits.length).forEach((formula, place) => {
          const net = scope.net(bits[place]);
          this.targets.set(net, bits[place]);
          updates.set(net, evaluator.shared(formula));
        });
        continue;
      }
      const choose = evaluator.choice(statement.test);
      const [then, otherwise] = [this.run(statement.then, current), this.run(statement.otherwise, current)];
      for (const net of new Set([...then.keys(), ...otherwise.keys()])) {
        updates.set(
          net,
          evaluator.shared(choose(otherwise.get(net) ?? current(net), then.get(net) ?? current(net))),
        );
      }
    }
    return updates;
  }
}

function isSameLiteral(a: Formula, b: Formula): boolean {
  if (typeof a === 'number' || typeof b === 'number') return a === b;
  return a.kind === Kind.Not && b.kind === Kind.Not && a.operands[0] === b.operands[0];
}

export function addProcess(scope: Scope, process: Process): void {
  if (process.asLatch) {
    // A model is the top while it is being made into a cell of the library.
    if (!scope.isModel && !(scope.instance === TOP && scope.module.isCell)) throw process.asLatch;
    new ProcessReader(scope, process).readLatch();
    return;
  }
  if (process.edges.length === 0 && process.body.some(({ type }) => type !== 'assign')) {
    throw new InputError('an always block with no event may hold only assignments', process.at);
  }
  new ProcessReader(scope, process).read();
}
