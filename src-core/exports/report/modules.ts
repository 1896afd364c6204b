import { MODULES_INFERRED } from '../fault-words';
import { bounded, counted, formatChange, formatCount, formatShare } from '../figures';
import { html, table, type Column, type Markup } from './markup';
import type { ModuleFigures, SelectionReport } from './model';

/** Limits the HTML table only; the CSV and JSON reports list every module. */
const MAX_ROWS = 40;

function missed({ testableBefore, testableCeiling }: ModuleFigures): number {
  return Number(testableCeiling) - Number(testableBefore);
}

/** Null where the netlist shows no hierarchy. */
export function modulesSection({ byModule, modulesInferred, cutShort }: SelectionReport): Markup | null {
  if (!byModule || byModule.length < 2) return null;
  const partial = cutShort.includes('modules');
  const rows = [...byModule].sort((a, b) => missed(b) - missed(a));
  const share = (title: string, key: Exclude<keyof ModuleFigures, 'name'>): Column<ModuleFigures> => ({
    title,
    kind: 'figure',
    cell: (row) => bounded(formatShare(row[key], row.faults), partial),
  });
  const columns: Column<ModuleFigures>[] = [
    { title: 'Module', kind: 'name', cell: ({ name }) => name },
    { title: 'Faults', kind: 'figure', cell: ({ faults }) => formatCount(faults) },
    share('Before', 'testableBefore'),
    share('After', 'testable'),
    share('Ceiling', 'testableCeiling'),
    {
      title: 'Gain',
      kind: 'figure',
      cell: (row) => (partial ? '–' : formatChange(row.testable, row.testableBefore)),
    },
  ];
  const rest = rows.length - MAX_ROWS;
  return html`<section id="modules">
    <h2>Coverage by module</h2>
    <p>
      The module that loses most faults to the launch comes first. Each row leaves out the modules inside it.
      ${modulesInferred && MODULES_INFERRED}
    </p>
    ${table(columns, rows.slice(0, MAX_ROWS))}
    ${rest > 0 && html`<p class="note">The CSV and JSON reports list the other ${counted(rest, 'module')} too.</p>`}
  </section>`;
}
