import type { Opening } from '../../src-core/analysis/schematic/cut';
import type { Place, Sheet, View } from '../../src-core/analysis/schematic/sheet';
import { isAt, reads } from './matching';

export interface Spot {
  /** Null: whichever suits the circuit. */
  readonly view: View | null;
  readonly root: Place | null;
  readonly opened: readonly Opening[];
}

const START: Spot = { view: null, root: null, opened: [] };
const MAX_REMEMBERED = 50;

/** Which sheet the pane shows, and the way back. */
export class Navigation {
  spot = $state.raw(START);
  private history = $state.raw<readonly Spot[]>([]);

  get canGoBack(): boolean {
    return this.history.length > 0;
  }

  go(view: View, root: Place | null): void {
    this.push({ view, root, opened: [] });
  }

  open(opening: Opening, sheet: Sheet): void {
    this.push({ view: sheet.view, root: sheet.root, opened: [...this.spot.opened, opening] });
  }

  back(): void {
    this.spot = this.history.at(-1) ?? this.spot;
    this.history = this.history.slice(0, -1);
  }

  /** Moves to a sheet that shows a place chosen elsewhere, keeping the kind of view where it can. */
  follow(place: Place, sheet: Sheet | undefined): void {
    const view = sheet?.view ?? this.spot.view;
    const hasRoot = sheet === undefined || sheet.root !== null;
    if (!hasRoot && sheet.parts.some((part) => isAt(part, place) || reads(part, place))) return;
    const isCone = view === 'fan-in' || view === 'fan-out';
    const fits =
      isCone || view === null || view === 'circuit' || (view !== 'path' && place.kind === 'flip-flop');
    // Stepping through a table should not fill the history.
    if (fits) this.spot = { view, root: place, opened: [] };
    else this.go('fan-in', place);
  }

  /** Someone who chose the whole circuit sees each path lit where it lies. */
  enterPath(): void {
    if (this.spot.view === 'path') this.spot = { ...START, view: 'path' };
    else if (this.spot.view !== 'circuit') this.go('path', null);
  }

  leavePath(): void {
    this.history = this.history.filter(({ view }) => view !== 'path');
    if (this.spot.view !== 'path') return;
    this.spot = START;
    this.back();
  }

  private push(spot: Spot): void {
    this.history = [...this.history, this.spot].slice(-MAX_REMEMBERED);
    this.spot = spot;
  }
}
