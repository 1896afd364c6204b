import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { circuitOf } from '../../src-core/circuit/circuit-of';
import { namedCodeError, stateCodes } from '../../src-core/formats/kiss2/encodings';
import { readStateTable } from '../../src-core/formats/kiss2/state-table';
import { STATE_ENCODINGS } from '../../src-core/formats/kiss2/encodings';
import { readDesign } from '../../src-core/formats/read-design';
import { sharedPath } from '../support/shared';
import { brokenRows } from '../support/state-tables';

/** The plain simulator is slow, so a large table gets one further encoding instead of all. */
const SMALL_TABLE_ROWS = 100;

const names = readdirSync(sharedPath('circuits', 'kiss2'));

it.each(names)('%s loads, and agrees with every row', async (name) => {
  const bytes = readFileSync(sharedPath('circuits', 'kiss2', name));
  const table = readStateTable(bytes.toString(), name);
  const usable = STATE_ENCODINGS.filter((encoding) => encoding !== 'as-named' || !namedCodeError(table));
  const inTurn = usable[1 + (names.indexOf(name) % (usable.length - 1))];
  for (const encoding of table.rows.length <= SMALL_TABLE_ROWS ? usable : ['binary', inTurn]) {
    const circuit = circuitOf(
      await readDesign({ netlists: [{ name, bytes }], libraries: [], top: null, encoding }),
    );
    const codes = stateCodes(table, encoding);
    const codeOf = new Map(table.states.map((state, index) => [state.name, codes[index]]));
    expect(brokenRows(bytes.toString(), circuit, codeOf)).toEqual([]);
  }
});
