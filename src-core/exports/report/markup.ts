/** HTML that is safe by construction: whatever is put into `html` is escaped, unless `html` made it. */
import type { Drawing, LegendEntry, Shape } from '../charts/drawing';
import { unbroken } from '../figures';

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | null | readonly Content[];

function write(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === null) return '';
  if (typeof content === 'object') return content.map(write).join('');
  // Only prose needs non-breaking spaces: a bare figure is in a table cell that does not wrap.
  const text = /\p{L}/u.test(String(content)) ? unbroken(String(content)) : String(content);
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(template: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  const pieces = template.map(
    (piece, index) => piece.replace(/\n\s+/g, '\n') + write(contents[index] ?? null),
  );
  return new Markup(pieces.join(''));
}

export interface Column<Row> {
  readonly title: string;
  readonly kind?: 'figure' | 'name';
  readonly cell: (row: Row, index: number) => Content;
}

export function table<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  isMarked: (row: Row) => boolean = () => false,
): Markup {
  const classOf = ({ kind }: Column<Row>): string => (kind ? ` class="${kind}"` : '');
  const head = columns.map((column) => `<th scope="col"${classOf(column)}>${write(column.title)}</th>`);
  const body = rows.map((row, index) => {
    const cells = columns.map((column) => `<td${classOf(column)}>${write(column.cell(row, index))}</td>`);
    return `<tr${isMarked(row) ? ' class="marked"' : ''}>${cells.join('')}</tr>\n`;
  });
  return new Markup(
    `<table><thead><tr>${head.join('')}</tr></thead><tbody>\n${body.join('')}</tbody></table>`,
  );
}

export function definitions(entries: readonly (readonly [term: string, meaning: Content])[]): Markup {
  return html`<dl>
    ${entries.map(
      ([term, meaning]) =>
        html`<div>
          <dt>${term}</dt>
          <dd>${meaning}</dd>
        </div>`,
    )}
  </dl>`;
}

export function meter(percent: number): Markup {
  return html`<span class="meter"><i style="width:${percent.toFixed(1)}%"></i></span>`;
}

export function element({ tag, attributes, text = '' }: Shape): Markup {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${write(value)}"`);
  return new Markup(`<${tag}${pairs.join('')}>${write(text)}</${tag}>\n`);
}

function legendItem({ label, colour, dash }: LegendEntry): Markup {
  const key = dash
    ? element({
        tag: 'path',
        attributes: { d: 'M0,6h26', stroke: colour, 'stroke-width': 2.5, 'stroke-dasharray': dash },
      })
    : element({ tag: 'rect', attributes: { x: 14, width: 12, height: 12, fill: colour } });
  return html`<span><svg width="26" height="12" aria-hidden="true">${key}</svg>${label}</span>`;
}

export function figure({ width, height, fontSize, description, shapes, legend }: Drawing): Markup {
  return html`<figure>
    <svg viewBox="0 0 ${width} ${height}" font-size="${fontSize}" role="img" aria-label="${description}">
      ${shapes.map(element)}
    </svg>
    <figcaption>${legend.map(legendItem)}</figcaption>
  </figure>`;
}
