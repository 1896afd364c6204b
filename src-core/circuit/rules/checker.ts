import type { NetValues } from '../elaboration/mode-ports';
import type { Survey } from '../elaboration/survey';
import { listNames } from '../errors';
import type { Finding, Fix } from '../finding';
import { HoldFinder, portValues, type Goal } from './find-holds';

export interface Report extends Pick<Finding, 'rule' | 'severity' | 'isQuiet'> {
  /** Nothing is reported if both this and `cells` are empty. */
  readonly flipFlops: readonly number[];
  readonly cells?: readonly string[];
  /** `names` lists the flip-flops. */
  readonly message: (names: string) => string;
  readonly fix?: Fix | null;
}

/** What the rules read from, and report to. */
export class Checker {
  readonly findings: Finding[] = [];
  /** Warnings about the model, where nothing is wrong with the design. */
  readonly remarks: string[] = [];
  readonly holds: HoldFinder;

  constructor(readonly survey: Survey) {
    this.holds = new HoldFinder(survey);
  }

  report({ flipFlops, cells = [], message, fix = null, ...rest }: Report): void {
    if (flipFlops.length + cells.length === 0) return;
    const names = this.flipFlopNames(flipFlops);
    const instances = [...new Set([...cells, ...names])];
    this.findings.push({ ...rest, message: message(listNames(names)), instances, fix });
  }

  flipFlopNames(flipFlops: readonly number[]): string[] {
    return flipFlops.map((flipFlop) => this.survey.registers[flipFlop].name);
  }

  listNets(nets: Iterable<number>): string {
    return listNames([...nets].map((net) => this.survey.circuit.names[net]));
  }

  flipFlopsWhere(test: (flipFlop: number) => boolean): number[] {
    return [...this.survey.registers.keys()].filter(test);
  }

  holding(values: NetValues): Fix | null {
    return values.size > 0 ? { hold: portValues(this.survey, values) } : null;
  }

  fixFor(goal: Goal): Fix | null {
    return goal.nets.length > 0 ? this.holding(this.holds.find(goal)) : null;
  }
}
