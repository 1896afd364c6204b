import { expect, test } from 'vitest';
import { cutSchema } from '../../../src-core/analysis/schematic/cut';
import { drawSite } from '../../../src-core/analysis/schematic/site-sheet';
import { describeSite } from '../../../src-core/circuit/site-names';
import { sitesOf } from '../../../src-core/circuit/sites';
import { designSourceSchema } from '../../../src-core/project/design-source';
import { loadDesign } from '../../../src-main/service/load-design';

test('every site of a mapped netlist is marked at its own pin of its own cell', async () => {
  const files = { netlists: ['assets/examples/uart.v'], libraries: ['assets/examples/uart-cells.lib'] };
  const { circuit } = await loadDesign(designSourceSchema.parse(files));
  const sites = Array.from(sitesOf(circuit).nets, (_, site) => describeSite(circuit, site));
  const marked = sites.map(({ name, net }) => {
    const cut = cutSchema.parse({ path: { site: name, nets: [net] } });
    const { parts, site } = drawSite(circuit, name, cut.path, cut);
    const part = parts[site.part];
    return part.cell === '' ? part.label : `${part.label}/${part[site.side][site.pin].name}`;
  });
  expect(marked).toEqual(sites.map(({ name }) => name));
});
