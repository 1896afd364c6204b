import cytoscape, { type Core, type EventObject, type Singular } from 'cytoscape';
import type { Mark, Target } from '../drawing/marks';
import type { Point, Size } from '../layout/geometry';
import { AXIS, elementOf, STYLESHEET } from './elements';
import type { Viewport } from './framing';

export interface CanvasEvents {
  /** Null stands for the bare paper. */
  readonly onclick: (target: Target | null) => void;
  readonly ondoubleclick: (target: Target | null) => void;
  readonly onhover: (target: Target | null) => void;
  readonly onbusy: (isBusy: boolean) => void;
  /** The user panned or zoomed. */
  readonly onmove: () => void;
}

/** Cytoscape styles each element in script, so a large sheet comes in over several tasks of this length. */
const SLICE_MS = 30;
const BATCH = 24;
const ZOOM_RANGE = { minZoom: 0.04, maxZoom: 5 };

/** Shows a list of marks in Cytoscape, and changes only the elements that differ from the last list. */
export class MarkCanvas {
  private readonly cy: Core;
  /** For each id, what is on the canvas, as text to compare. */
  private readonly shown = new Map<string, string>();
  private wanted = new Map<string, Mark>();
  private pending: string[] = [];
  private timer: number | undefined;

  constructor(
    private readonly container: HTMLElement,
    private readonly events: CanvasEvents,
  ) {
    const behaviour = { autoungrabify: true, autounselectify: true, boxSelectionEnabled: false };
    this.cy = cytoscape({ container, style: STYLESHEET, ...behaviour, ...ZOOM_RANGE });
    this.clear();
    const targetOf = (event: EventObject): Target | null =>
      event.target === this.cy ? null : (this.wanted.get((event.target as Singular).id())?.target ?? null);
    this.cy.on('tap', (event) => events.onclick(targetOf(event)));
    this.cy.on('dbltap', (event) => events.ondoubleclick(targetOf(event)));
    this.cy.on('mouseover', (event) => events.onhover(targetOf(event)));
    this.cy.on('mouseout', () => events.onhover(null));
    this.cy.on('dragpan scrollzoom pinchzoom', events.onmove);
  }

  get size(): Size {
    return { width: this.container.clientWidth, height: this.container.clientHeight };
  }

  get viewport(): Viewport {
    return { zoom: this.cy.zoom(), pan: { ...this.cy.pan() } };
  }

  set viewport({ zoom, pan }: Viewport) {
    this.cy.resize().viewport({ zoom, pan: { ...pan } });
  }

  zoomBy(factor: number): void {
    const { width, height } = this.size;
    this.cy.zoom({ level: this.cy.zoom() * factor, renderedPosition: { x: width / 2, y: height / 2 } });
  }

  panBy(shift: Point): void {
    this.cy.panBy(shift);
  }

  clear(): void {
    this.cy.elements().remove();
    this.cy.add(structuredClone(AXIS)).panify();
    this.shown.clear();
  }

  show(marks: readonly Mark[]): void {
    this.wanted = new Map(marks.map((mark) => [mark.id, mark]));
    const gone = [...this.shown.keys()].filter((id) => !this.wanted.has(id));
    const changed = marks.filter(({ id, figure }) => this.shown.get(id) !== JSON.stringify(figure));
    this.pending = [...gone, ...changed.map(({ id }) => id)];
    window.clearTimeout(this.timer);
    this.schedule();
  }

  destroy(): void {
    window.clearTimeout(this.timer);
    this.cy.destroy();
  }

  private work(): void {
    const deadline = performance.now() + SLICE_MS;
    while (this.pending.length > 0 && performance.now() < deadline) this.apply(this.pending.splice(0, BATCH));
    this.schedule();
  }

  private schedule(): void {
    this.events.onbusy(this.pending.length > 0);
    if (this.pending.length > 0) this.timer = window.setTimeout(() => this.work());
  }

  private apply(ids: readonly string[]): void {
    const marks = ids.flatMap((id) => this.wanted.get(id) ?? []);
    const outdated = this.cy.collection();
    for (const id of ids) if (this.shown.delete(id)) outdated.merge(this.cy.getElementById(id));
    outdated.remove();
    // Measuring makes Cytoscape style them now, within the slice, and not all at once in the next frame.
    this.cy.add(marks.map(elementOf)).panify().boundingBox();
    for (const { id, figure } of marks) this.shown.set(id, JSON.stringify(figure));
  }
}
