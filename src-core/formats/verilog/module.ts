import type { InputError, SourceLocation } from '../../design/errors';
import type { ItemList } from './item-list';
import type { Assignment, Declaration, Expression } from './syntax';

export interface Module {
  readonly name: string;
  readonly at: SourceLocation;
  /** A port's name is usually its net's. */
  readonly ports: { readonly name: string; readonly nets: Expression | null }[];
  /** Ports and buses. A plain wire is the same as an undeclared one. */
  readonly declarations: Map<string, Declaration>;
  readonly items: ItemList;
  readonly initialValues: Assignment[];
  /** Nets of the types `tri0` and `tri1`, and those with a `pulldown` or `pullup`. */
  readonly pulls: { readonly target: Expression; readonly value: 0 | 1; readonly at: SourceLocation }[];
  /** The text of its `(* *)`. */
  readonly attributes: string;
  /** Written under `celldefine. */
  readonly isCell: boolean;
  hasParameters?: boolean;
  /** Reading stopped in the header, ahead of ports that `ports` therefore lacks. */
  hasUnreadPorts?: boolean;
  /** Set if it has a `specify` block: the copies of its signals that timing checks drive. */
  delayedNets?: Assignment[];
  /** Set if parsing stopped early. `names` are the skipped identifiers, and `cells` the likely module names. */
  unread?: {
    readonly cause: InputError;
    readonly names: ReadonlySet<string>;
    readonly cells: ReadonlySet<string>;
  };
}
