export const MAX_DIAGRAM_STATES = 400;
export const MAX_DIAGRAM_TRANSITIONS = 3000;

export interface DiagramState {
  readonly code: string;
  /** Its name in a state table. */
  readonly name: string | null;
  /** The clock edges that it needs from reset. */
  readonly distance: number;
}

export interface DiagramTransition {
  /** Indices into `states`. */
  readonly from: number;
  readonly to: number;
  /** The input patterns that take this transition, with - for don't-care. `more` is set if the list was cut short. */
  readonly inputs: readonly string[];
  readonly more: boolean;
}

/** Both lists are empty where the machine is too large to draw. The reset state comes first. */
export interface StateDiagram {
  readonly states: readonly DiagramState[];
  readonly transitions: readonly DiagramTransition[];
}
