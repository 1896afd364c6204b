import type { Drawing } from '../../../src-core/exports/charts/drawing';
import { svgFile } from '../../../src-core/exports/charts/svg-file';
import { saveExport } from '../../state/files';

const PIXELS_PER_UNIT = 2;

async function toPng(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PIXELS_PER_UNIT, image.height * PIXELS_PER_UNIT);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('There is not enough memory for the picture.');
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** On white paper, whatever the theme. */
export async function exportDrawing(
  drawing: Drawing,
  title: string,
  stem: string,
  type: 'svg' | 'png',
): Promise<void> {
  const svg = svgFile(drawing, title);
  await saveExport({
    name: `${stem}.${type}`,
    kind: type === 'svg' ? 'SVG drawing' : 'PNG image',
    contents: () => (type === 'svg' ? svg : toPng(svg)),
  });
}
