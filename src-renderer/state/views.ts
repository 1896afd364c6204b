/** Views and tools are found by their files' names, so that adding one changes no list. */
import type { LucideIcon } from '@lucide/svelte';
import type { Component } from 'svelte';
import type { FaultModelName } from '../../src-core/scan/settings';

/** The `view` that each `views/NAME/view.ts` exports. */
export interface ViewDefinition {
  readonly title: string;
  /** What it answers, in the design team's words. The shell shows it as the heading. */
  readonly question: string;
  /** Overview 10, Flip-flops 20, Selection 30, Paths and Faults 40, Scan-free 50, Patterns 60, Report 70, Test mode 80. */
  readonly order: number;
  readonly component: Component;
  /** Whether the schematic sits beside it. */
  readonly schematic: boolean;
  /** Its jobs take `examinedSettings`, so the shell lets the user turn between the proposal and the design as built. */
  readonly examinesProposal?: boolean;
  /** It counts the chosen model's faults, so the shell says how far a critical list is proved. */
  readonly countsFaults?: boolean;
  /** It is offered only under this fault model. Under another, the view of the same `order` takes its place. */
  readonly model?: FaultModelName;
}

/** The `tool` that each `tools/NAME/tool.ts` exports: a button at the top, and a menu item, that open something. */
export interface ToolDefinition {
  readonly title: string;
  readonly icon: LucideIcon;
  /** An Electron accelerator, such as `F5`. */
  readonly shortcut?: string;
  /** Mounted over the views; it draws its own frame, usually with `Dialog`. */
  readonly component: Component<{ onclose: () => void }>;
}

function withIds<Definition>(found: Record<string, Definition>): (Definition & { readonly id: string })[] {
  return Object.entries(found).map(([path, definition]) => ({ ...definition, id: path.split('/')[2] }));
}

export const views = withIds(
  import.meta.glob<ViewDefinition>('../views/*/view.ts', { eager: true, import: 'view' }),
).sort((a, b) => a.order - b.order);

export const tools = withIds(
  import.meta.glob<ToolDefinition>('../tools/*/tool.ts', { eager: true, import: 'tool' }),
);
