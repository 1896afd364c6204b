/** Answers a page with its PNG file. Painting and compressing a large one would hold up the window. */
import { DASHES, FONT_FAMILY, type Figure } from '../drawing/marks';
import { BASELINE, type Page } from './page';

const SHARPEST = 3;
const MAX_PIXELS = 32e6;
const LONGEST_SIDE = 16_000;

function paint(context: OffscreenCanvasRenderingContext2D, figure: Figure): void {
  if (figure.type === 'text') {
    const { text, at, anchor, size, colour, isBold } = figure;
    context.font = `${isBold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`;
    context.textAlign = anchor === 'middle' ? 'center' : anchor;
    context.fillStyle = colour;
    context.fillText(text, at.x, at.y + size * BASELINE);
    return;
  }
  context.beginPath();
  if (figure.type === 'circle') context.arc(figure.centre.x, figure.centre.y, figure.radius, 0, 2 * Math.PI);
  else if (figure.type === 'rectangle') {
    const { x, y, width, height } = figure.box;
    context.roundRect(x, y, width, height, figure.radius);
  } else for (const { x, y } of figure.points) context.lineTo(x, y);
  if (figure.type !== 'line') {
    context.closePath();
    context.fillStyle = figure.fill;
    context.fill();
  }
  if (figure.stroke === undefined) return;
  context.strokeStyle = figure.stroke;
  context.lineWidth = figure.strokeWidth ?? 1;
  context.setLineDash(figure.isDashed ? DASHES : []);
  context.stroke();
}

addEventListener('message', ({ data: { box, figures } }: MessageEvent<Page>) => {
  const { x, y, width, height } = box;
  const scale = Math.min(
    SHARPEST,
    Math.sqrt(MAX_PIXELS / (width * height)),
    LONGEST_SIDE / Math.max(width, height),
  );
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('There is not enough memory for the picture.');
  context.setTransform(scale, 0, 0, scale, -x * scale, -y * scale);
  context.lineJoin = 'round';
  for (const figure of figures) paint(context, figure);
  canvas.convertToBlob().then((file) => postMessage(file), reportError);
});
