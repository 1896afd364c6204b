import { mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newCircuit, projectOf } from '../../src-core/project/project-file';
import { Drafts } from '../../src-main/desktop/drafts';
import { pathOfArgument } from '../../src-main/desktop/file-arguments';
import { fingerprintOf } from '../../src-main/desktop/fingerprint';
import { inspectFiles, writeProject } from '../../src-main/desktop/project-files';
import { flopwise, scratch } from '../support/cli';

const NETLIST = 'INPUT(x)\nOUTPUT(q)\nq = DFF(x)\n';
const projectOn = (netlist) => projectOf([newCircuit('c', { netlists: [netlist] })]);

test('a project is saved with relative paths, and opens in the window and on the command line', () => {
  const path = scratch({ 'c.bench': NETLIST });
  mkdirSync(path('plans'));
  const project = projectOn(path('c.bench'));
  writeProject(path('plans/p.flopwise'), project);
  expect(readFileSync(path('plans/p.flopwise'), 'utf8')).toContain('"../c.bench"');
  expect(inspectFiles([path('plans/p.flopwise')]).project).toEqual(project);
  expect(flopwise('info', path('plans/p.flopwise'), '--json').json.flipFlops).toEqual(['q']);
});

test('a project is never saved over its own netlist, by any name', () => {
  const path = scratch({ 'c.bench': NETLIST });
  symlinkSync(path('c.bench'), path('link.flopwise'));
  for (const name of ['c.bench', 'link.flopwise'])
    expect(() => writeProject(path(name), projectOn(path('c.bench')))).toThrow("the project's own files");
  expect(readFileSync(path('c.bench'), 'utf8')).toBe(NETLIST);
});

test('libraries, SDC and SDF are told from netlists by content', () => {
  const path = scratch({
    one: '/* cells */ library (l) {}',
    two: NETLIST,
    three: '# clocks\ncreate_clock -period 1 ck',
    four: '(DELAYFILE)',
  });
  expect(inspectFiles(['one', 'two', 'three', 'four'].map((name) => path(name)))).toEqual({
    sideFiles: { sdcFile: path('three'), sdfFile: path('four') },
    kind: 'files',
    libraries: [path('one')],
    netlists: [path('two')],
  });
});

test('a placed DEF joins a circuit, and a file that cannot is refused before anything is closed', () => {
  const path = scratch({
    placed: 'VERSION 5.8 ;\nCOMPONENTS 1 ;',
    order: 'SCANCHAINS 1 ;',
    paper: '%PDF-1.7',
  });
  expect(inspectFiles([path('placed')])).toMatchObject({
    netlists: [],
    sideFiles: { placementFile: path('placed') },
  });
  expect(() => inspectFiles([path('order')])).toThrow('chain editor');
  expect(() => inspectFiles([path('paper')])).toThrow('paper: this is not Verilog');
});

test('the fingerprint follows contents, also those of included files, and not dates', async () => {
  const path = scratch({ 'top.v': '`include "a.vh"', 'a.vh': '`include "b.vh"\n`include "a.vh"' });
  const look = async () => (await fingerprintOf(projectOn(path('top.v')).circuits[0].design)).value;
  const seen = [await look()];
  utimesSync(path('top.v'), 1, 1);
  expect(await look()).toBe(seen[0]);
  for (const [name, text] of [
    ['b.vh', '1'],
    ['b.vh', '22'],
    ['top.v', ''],
  ]) {
    writeFileSync(path(name), text);
    seen.push(await look());
  }
  expect(new Set(seen).size).toBe(4);
});

test('the files that a library includes count among its own', async () => {
  const path = scratch({ 'c.bench': NETLIST, 'l.lib': 'library (l) { include_file (cells.lib); }' });
  const { design } = newCircuit('c', { netlists: [path('c.bench')], libraries: [path('l.lib')] });
  expect((await fingerprintOf(design)).paths).toEqual(
    ['c.bench', 'l.lib', 'cells.lib'].map((name) => path(name)),
  );
});

test.runIf(process.platform !== 'win32').each([
  ['file:///tmp/my%20chip/%C3%A4.v', '/tmp/my chip/ä.v'],
  ['file://localhost/tmp/a.v', '/tmp/a.v'],
  ['file://elsewhere/a.v', 'file://elsewhere/a.v'],
  ['/tmp/100%20.v', '/tmp/100%20.v'],
])('the argument %s names %s', (argument, path) => expect(pathOfArgument(argument)).toBe(path));

test('a draft outlives its session until it is saved or discarded', () => {
  const path = scratch({ 'torn.json': '{"pa' });
  const project = projectOn('/c.bench');
  const first = new Drafts(path());
  first.note('/p.flopwise', project);
  expect(first.list()).toEqual([]);
  const second = new Drafts(path());
  second.note(null, null);
  const [draft, ...others] = second.list();
  expect([draft.title, others]).toEqual(['p.flopwise', []]);
  expect(second.resume(draft.id)).toEqual({ kind: 'project', path: '/p.flopwise', project });
  expect(new Drafts(path()).list()).toHaveLength(1);
  second.note('/p.flopwise', null);
  expect(new Drafts(path()).list()).toEqual([]);
});

test('a draft that the first release left is recovered as a path project', () => {
  const project = JSON.parse(
    readFileSync(new URL('../fixtures/projects/version-1.flopwise', import.meta.url), 'utf8'),
  );
  const drafts = new Drafts(scratch({ 'old.json': JSON.stringify({ path: null, savedAt: 1, project }) })());
  expect(drafts.list()).toEqual([{ id: 'old.json', title: 'core', savedAt: 1 }]);
  expect(drafts.resume('old.json').project).toMatchObject({
    version: 2,
    circuits: [{ ...project.circuits[0], settings: { ...project.circuits[0].settings, model: 'path' } }, {}],
  });
});
