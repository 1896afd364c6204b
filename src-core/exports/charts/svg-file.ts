import { element, html } from '../report/markup';
import { Ink, label, PRINT_INKS, shape, textWidth, type Drawing, type Shape } from './drawing';

const COLOURS = new Map<string | number, string>(
  (Object.keys(Ink) as (keyof typeof Ink)[]).map((name) => [Ink[name], PRINT_INKS[name]]),
);

/** Other programs know no CSS variables, and XML has no way to write most control characters. */
function printed({ tag, attributes, text }: Shape): Shape {
  const entries = Object.entries(attributes).map(
    ([name, value]) => [name, COLOURS.get(value) ?? value] as const,
  );
  return {
    tag,
    attributes: Object.fromEntries(entries),
    text: text?.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd'),
  };
}

/** A chart as a file of its own, with a title above it and its legend beneath. */
export function svgFile({ width, height, fontSize, shapes, legend }: Drawing, title: string): string {
  const margin = 2 * fontSize;
  const notes = [label(title, 0, -margin, { fill: Ink.text, 'font-weight': 700 })];
  let [x, y] = [0, height + 1.5 * fontSize];
  for (const { label: text, colour, dash } of legend) {
    const advance = textWidth(text, fontSize) + 2.5 * fontSize;
    if (x > 0 && x + advance > width) [x, y] = [0, y + 1.6 * fontSize];
    const high = dash ? fontSize / 5 : fontSize;
    notes.push(
      shape('rect', { x, y: y - high / 2, width: fontSize, height: high, fill: colour }),
      label(text, x + 1.4 * fontSize, y, { fill: Ink.text }),
    );
    x += advance;
  }
  const box = {
    x: -margin,
    y: -2 * margin,
    width: Math.ceil(width + 2 * margin),
    height: Math.ceil(y + 3 * margin),
  };
  const all = [shape('rect', { ...box, fill: Ink.paper }), ...shapes, ...notes];
  return html`<svg
    xmlns="http://www.w3.org/2000/svg"
    width="${box.width}"
    height="${box.height}"
    viewBox="${box.x} ${box.y} ${box.width} ${box.height}"
    font-family="Inter, Arial, sans-serif"
    font-size="${fontSize}"
  >
    ${all.map(printed).map(element)}
  </svg>`.source;
}
