import { schematicOf } from './support/schematic';
import { expect, test } from './support/test';

const NETLIST = `module trio(input clk, tck, test, shift, sin, a, output sout);
  reg p, q, sout;
  wire clock = test ? tck : clk;
  always @(posedge clock) p <= shift ? sin : a;
  always @(posedge clock) q <= shift ? p : p & a;
  always @(posedge clock) sout <= shift ? ~q : p | q;
endmodule
`;

test('from a doubt on the overview to a traced chain, and back by undo', async ({ launch, file }) => {
  const app = await launch({ files: [file('trio.v', NETLIST)] });
  const { page } = app;
  const region = (name) => page.getByRole('region', { name, exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const [findings, found] = [region('Findings'), region('What was found')];
  await button('Set the test mode').click();
  await expect(findings.getByRole('group')).toHaveCount(2);
  await expect(page.locator('body')).not.toContainText(/--[a-z]/);
  await findings
    .getByRole('group', { name: 'Likely scan-enable' })
    .getByRole('button', { name: 'q' })
    .click();
  await schematicOf(app).shows(['q']);

  await button('Take shift as scan-enable').click();
  await expect(found).toContainText(/sin → sout\s+3 flip-flops, 1 inverting link/);
  await button('Hold test at 1').click();
  await expect(findings).toContainText('No findings');
  await expect(found).toContainText(/Clocks\s*tck/);

  await page.getByRole('combobox', { name: 'Port to hold' }).fill('test');
  await button('Hold at 0').click();
  await expect(found).toContainText(/Clocks\s*clk/);
  await app.menu('undo');
  await expect(found).toContainText(/Held\s*test=1/);

  await button('Remove shift').click();
  await expect(found).toContainText('None is stitched');
  await page.getByRole('combobox', { name: 'Flip-flop', exact: true }).fill('q');
  await button('Take out of the chain').click();
  await expect(page.getByRole('radio', { name: 'Unknown (X)' })).toBeChecked();
  await page.getByRole('radio', { name: 'Controllable' }).click();
  await expect(button('Remove q')).toHaveCount(0);

  await button('Remove test').click();
  await button('Apply all fixes').click();
  await expect(findings).toContainText('No findings');
  await app.menu('undo');
  await expect(findings.getByRole('group')).toHaveCount(2);
});
