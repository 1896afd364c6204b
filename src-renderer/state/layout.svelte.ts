import { MediaQuery } from 'svelte/reactivity';
import type { SourceLocation } from '../../src-core/circuit/errors';

/** What the window shows. None of it is part of the project. */
class Layout {
  /** A view's folder name; null for the first. */
  view = $state<string | null>(null);
  /** The folder name of the tool that is open. */
  tool = $state<string | null>(null);
  dialog = $state<'chains' | 'probabilities' | 'glossary' | null>(null);
  /** The file that is shown in place of the view. */
  source = $state.raw<SourceLocation | null>(null);
  hasSidebar = $state(true);
  /** Of the width that the view and the schematic share. */
  schematicShare = $state(0.44);

  private wantsSchematic = $state(true);
  /** Three panes would leave no room for names, so the set-up and the schematic take turns. */
  private readonly isNarrow = new MediaQuery('width < 1240px');

  get hasSchematic(): boolean {
    return this.wantsSchematic && !(this.isNarrow.current && this.hasSidebar);
  }

  set hasSchematic(isShown: boolean) {
    this.wantsSchematic = isShown;
    if (isShown && this.isNarrow.current) this.hasSidebar = false;
  }

  /** `id` is the view's folder name, such as `selection`. */
  showView(id: string): void {
    this.view = id;
    this.source = null;
  }

  showSource(at: SourceLocation): void {
    this.source = at;
  }
}

export const layout = new Layout();
