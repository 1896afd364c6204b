/** Which Verilog modules are read as cells of the library, and not gate for gate. */
import { SUPPLY_NAME, type Cell } from '../../design/cell';
import { InputError } from '../../design/errors';
import { MAX_NESTING } from '../limits';
import { collapseModel } from './collapse-model';
import { flatten, isCellModel } from './flatten';
import { isBlackBox, type Hierarchy } from './hierarchy';
import type { Module } from './module';
import { Behavioural } from './syntax';
import { userPrimitiveCell } from './udp-cell';
import type { UserPrimitive } from './udp-parser';

const MODELS_HINT = ', or the Verilog file with the primitives that the models use';

/** Libraries wrap a cell's function in a module for its timing, and that in one for each drive strength. */
const MAX_WRAPPERS = 8;

/** A wrapper has timing, or holds a single item besides its supplies. */
function isWrapper({ delayedNets, items }: Module): boolean {
  if (delayedNets !== undefined) return true;
  let parts = 0;
  for (const item of items) {
    const isSupply =
      item.type === 'assign' && typeof item.target === 'string' && SUPPLY_NAME.test(item.target);
    if (!isSupply && ++parts > 1) return false;
  }
  return parts === 1;
}

export class CellModels {
  private readonly underWay = new Set<Module>();
  private readonly verdicts = new Map<Module, boolean>();

  constructor(
    private readonly hierarchy: Hierarchy,
    primitives: readonly UserPrimitive[],
  ) {
    for (const primitive of primitives)
      hierarchy.library.define(primitive.name, () => userPrimitiveCell(primitive));
  }

  /**
   * Some models cannot be taken gate for gate: those that only a simulator understands, and those that lack a supply
   * pin which the netlist connects. A netlist that uses one has all its cells read alike, as from Liberty.
   */
  defineWhereNeeded(): void {
    const { modules, library } = this.hierarchy;
    const candidates = new Map([...modules].filter(([name]) => !library.defines(name)));
    for (const module of candidates.values()) if (this.isForSimulation(module, 0)) this.define(module);
    const models = new Map([...candidates].filter(([, model]) => model.isCell && !isBlackBox(model)));
    let isNeeded = false as boolean;
    for (const { isCell, items } of models.size > 0 ? modules.values() : []) {
      if (isCell) continue;
      items.forInstancesOf(
        (cell) => !isNeeded && models.has(cell),
        ({ cell, ports }) => {
          const lacks = (port: string): boolean => !models.get(cell)?.ports.some(({ name }) => name === port);
          isNeeded =
            library.defines(cell) || (ports ?? []).some((port) => lacks(port) && library.isSupplyPin(port));
        },
      );
    }
    if (isNeeded) this.defineCells();
  }

  /** A library's file may hold blocks of the design too. They stay modules. */
  defineCells(): void {
    for (const module of this.hierarchy.modules.values()) if (this.isOneCell(module, 0)) this.define(module);
  }

  /** For a netlist that cannot hold a Verilog module as a block. */
  defineAll(): void {
    for (const module of this.hierarchy.modules.values()) this.define(module);
  }

  private isOneCell(module: Module, depth: number): boolean {
    if (!module.isCell || depth > MAX_WRAPPERS) return false;
    // A flawed model is a cell that cannot be used, and synthesis must not stumble on its text.
    if (module.unread) return !(module.unread.cause instanceof Behavioural);
    const parts = [...module.items].flatMap((item) => (item.type === 'instance' ? item.cell : []));
    if (parts.length === 0) return isCellModel(module);
    const inner = parts.length === 1 && isWrapper(module) ? this.hierarchy.modules.get(parts[0]) : undefined;
    return inner !== undefined && this.isOneCell(inner, depth + 1);
  }

  private isForSimulation(module: Module, depth: number): boolean {
    let verdict = this.verdicts.get(module);
    if (verdict !== undefined) return verdict;
    const { isCell, items, delayedNets, pulls } = module;
    // Anything else is a block of the design, even if it uses such primitives.
    if (module.unread || depth > MAX_WRAPPERS || !(isCell || isWrapper(module))) return false;
    this.verdicts.set(module, false);
    verdict = isCell && (Boolean(delayedNets?.length) || (pulls.length > 0 && !isBlackBox(module)));
    items.forInstancesOf(
      () => true,
      ({ cell, array }) => {
        const child = isCell && isWrapper(module) ? this.hierarchy.modules.get(cell) : undefined;
        verdict ||= !array && this.hierarchy.primitives.has(cell);
        verdict ||= child !== undefined && this.isForSimulation(child, depth + 1);
      },
    );
    this.verdicts.set(module, verdict);
    return verdict;
  }

  private define(module: Module): void {
    this.hierarchy.library.define(module.name, () => this.cellOf(module));
  }

  private cellOf(module: Module): Cell {
    if (this.underWay.has(module)) throw new InputError(`module ${module.name} contains itself`, module.at);
    if (this.underWay.size >= MAX_NESTING)
      throw new InputError(`modules are nested more than ${MAX_NESTING} deep`, module.at);
    this.underWay.add(module);
    const hierarchy = this.hierarchy.unsurveyed();
    hierarchy.survey(module);
    if (hierarchy.missing.size > 0) throw hierarchy.library.unknownCells(hierarchy.missing, MODELS_HINT);
    if (hierarchy.unread.length > 0) {
      const [{ reason, at }] = hierarchy.unread;
      throw new InputError(`the model of ${module.name} cannot be read: ${reason}`, at);
    }
    const cell = collapseModel(flatten(hierarchy, module).build());
    this.underWay.delete(module);
    return cell;
  }
}
