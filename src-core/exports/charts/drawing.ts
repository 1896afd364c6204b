/**
 * A chart is a flat list of SVG shapes. The report writes them as markup and the window makes elements of them,
 * so both show the same picture and neither has to trust a name.
 */

export type Attributes = Readonly<Record<string, string | number>>;

export interface Shape {
  readonly tag: 'line' | 'rect' | 'circle' | 'path' | 'text';
  readonly attributes: Attributes;
  readonly text?: string;
}

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  /** A line's dash pattern ("none" for a solid one); without it the key is a box. */
  readonly dash?: string;
}

export interface Size {
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
}

export interface Drawing extends Size {
  /** Alternative text for screen readers. */
  readonly description: string;
  readonly shapes: readonly Shape[];
  readonly legend: readonly LegendEntry[];
}

/** The page that holds a chart defines these variables. */
export const Ink = {
  text: 'var(--chart-text)',
  muted: 'var(--chart-muted)',
  grid: 'var(--chart-grid)',
  paper: 'var(--chart-paper)',
  main: 'var(--chart-main)',
  second: 'var(--chart-second)',
  third: 'var(--chart-third)',
  neutral: 'var(--chart-neutral)',
} as const;

/** On white paper. They stay apart in grey and for colour-blind readers. */
export const PRINT_INKS: Record<keyof typeof Ink, string> = {
  text: '#16202b',
  muted: '#55616e',
  grid: '#e2e6eb',
  paper: '#fff',
  main: '#0b62b0',
  second: '#c85a00',
  third: '#7a4fa3',
  neutral: '#aab3be',
};

/** Keeps the markup short; a hundredth of a pixel does not show. */
export function rounded(coordinate: number): number {
  return Math.round(coordinate * 100) / 100;
}

export function shape(tag: Shape['tag'], attributes: Attributes): Shape {
  const entries = Object.entries(attributes).map(([name, value]) => [
    name,
    typeof value === 'number' ? rounded(value) : value,
  ]);
  return { tag, attributes: Object.fromEntries(entries) as Attributes };
}

export function label(text: string, x: number, y: number, attributes: Attributes = {}): Shape {
  return { ...shape('text', { x, y, dy: '0.35em', fill: Ink.muted, ...attributes }), text };
}

/** Text cannot be measured here, so this errs on the wide side. */
export function textWidth(text: string, fontSize: number): number {
  return text.length * fontSize * 0.62;
}

/** Draws an outline in the paper's colour, so that a label stays readable over lines. */
export function halo(fontSize: number): Attributes {
  return {
    stroke: Ink.paper,
    'stroke-width': fontSize / 3,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  };
}

/** A long name loses its start, since its end tells it from its neighbours. */
export function nameEnding(name: string, maxLetters: number): string {
  const letters = Array.from(name);
  return letters.length > maxLetters ? `…${letters.slice(1 - maxLetters).join('')}` : name;
}
