/** Reads SDC. A command that cannot be carried out is named once, with its first line, and the rest applies. */
import { InputError } from '../../design/errors';
import { emptyFile, formatOfText } from '../../formats/detect';
import type { SourceText } from '../../formats/text';
import type { Constraints } from '../constraints';
import type { Wiring } from '../wiring';
import { SdcCommands } from './commands';
import { Tcl } from './tcl';
import { ScriptError } from './tcl-syntax';

/** Commands that affect no delay or path, and are ignored silently. */
const PASSED_OVER =
  `puts echo current_design group_path set_max_area set_max_capacitance set_min_capacitance set_max_fanout
  set_max_transition set_min_delay set_min_pulse_width set_dont_touch set_dont_touch_network set_dont_use set_fix_hold
  set_size_only set_max_dynamic_power set_max_leakage_power set_fanout_load set_ideal_network`.split(/\s+/);

/** Commands that would affect timing but are not modelled, by the reason that the warning gives. */
const NOT_MODELLED = {
  'the clock is ideal': ['set_propagated_clock', 'set_clock_latency'],
  'delays are not derated': ['set_timing_derate'],
  'wires have no load': ['set_wire_load_model', 'set_wire_load_mode'],
};

const MAX_NOTES = 50;
/** Trying a pattern on one name, in the interpreter's units of work. */
const WORK_PER_NAME = 2;

export function readSdc(source: SourceText, wiring: Wiring, warn: (text: string) => void): Constraints {
  const file = source.name;
  if (source.text.trim() === '') throw emptyFile(file);
  const format = formatOfText(source);
  if (format !== null && format !== 'sdc')
    throw new InputError('this is not SDC: expected commands such as create_clock', {
      file,
      line: 1,
      column: 1,
    });
  const notes = new Map<string, Set<number>>();
  const note = (text: string): void =>
    void notes.set(text, (notes.get(text) ?? new Set<number>()).add(tcl.line));
  const tcl: Tcl = new Tcl((reason) => note(`${reason}. The command is left out`));
  const commands = new SdcCommands(wiring, { note, spend: (names) => tcl.spend(names * WORK_PER_NAME) });
  tcl.define(commands.all());
  for (const name of PASSED_OVER) tcl.define({ [name]: () => '' });
  for (const [reason, names] of Object.entries(NOT_MODELLED))
    for (const name of names) tcl.define({ [name]: () => (note(`${name} is not applied: ${reason}`), '') });
  try {
    tcl.runFile(source.text);
  } catch (error) {
    throw error instanceof ScriptError ? new InputError(error.message, { file, line: error.line }) : error;
  }
  for (const [text, [first, ...others]] of [...notes].slice(0, MAX_NOTES)) {
    const more =
      others.length === 1 ? ', here and on 1 more line' : `, here and on ${others.length} more lines`;
    warn(`${file}:${first}: ${text}${others.length > 0 ? more : ''}.`);
  }
  if (notes.size > MAX_NOTES) warn(`${file}: ${notes.size - MAX_NOTES} more commands or names are left out.`);
  return commands.constraints;
}
