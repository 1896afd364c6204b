import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as edits from '../../src-renderer/shell/editors/chain-edits';

const NAMES = [...'abcdef'];
const chainsOf = (text) => text.split(' ').map((chain) => [...chain]);
const at = (chains, name) => edits.placesOf(chains).find((place) => place.name === name);

test('each edit does what it says', () => {
  const chains = chainsOf('abc de f');
  expect(edits.step(chains, at(chains, 'a'), 1)).toEqual(chainsOf('bac de f'));
  expect(edits.step(chains, at(chains, 'c'), 1)).toEqual(chainsOf('ab cde f'));
  expect(edits.step(chains, at(chains, 'f'), -1)).toEqual(chainsOf('abc def'));
  expect(edits.moveTo(chains, 'b', 3, 1)).toEqual(chainsOf('ac de f b'));
  expect(edits.splitAt(chains, at(chains, 'b'))).toEqual(chainsOf('a bc de f'));
  expect(edits.joinToPrevious(chains, 1)).toEqual(chainsOf('abcde f'));
  expect(edits.reverse(chains, 0)).toEqual(chainsOf('cba de f'));
});

test('flip-flops stay outside the chains, and links keep their polarity, until an edit moves them', () => {
  const links = [
    { from: 'a', to: 'b', inverted: true },
    { from: 'b', to: 'c', inverted: null },
  ];
  const applied = (text) => edits.orderSettings(chainsOf(text), ['e', 'f'], links);
  expect(applied('abcd ef')).toEqual({ chains: chainsOf('abcd'), unchained: ['e', 'f'], links });
  expect(applied('abdce f')).toEqual({ chains: chainsOf('abdce f'), unchained: [], links: [links[0]] });
});

test('no series of edits loses or repeats a flip-flop', () => {
  const actions = [
    (chains, place) => edits.step(chains, place, 1),
    (chains, place) => edits.step(chains, place, -1),
    (chains, place) => edits.moveTo(chains, place.name, chains.length, 0),
    (chains, place) => edits.joinToPrevious(chains, place.chain),
    edits.splitAt,
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...actions), fc.constantFrom(...NAMES)), { maxLength: 30 });
  fc.assert(
    fc.property(steps, (list) => {
      const chains = list.reduce((before, [action, name]) => action(before, at(before, name)), [NAMES]);
      expect(chains.flat().sort()).toEqual(NAMES);
      expect(edits.chainsFromText(edits.chainsAsText(chains), NAMES)).toEqual(chains);
    }),
    { seed: 1 },
  );
});

test('a pasted list is made to fit, and every mend is told', () => {
  const { chains, notes } = edits.reconcile(edits.chainsFromText('b, a x\n \nc\nb\n', NAMES), NAMES);
  expect(chains).toEqual(chainsOf('ba c def'));
  expect(notes).toEqual([
    expect.stringMatching(/: x\.$/),
    expect.stringContaining('twice'),
    expect.stringMatching(/d, e, f/),
  ]);
});
