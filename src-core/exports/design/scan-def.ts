/** The chains as a SCANDEF. Each is one ORDERED list: the counts and the patterns hold for this order alone. */
import type { InstancePath, LinkCell, TestChain, TestInterface } from './test-interface';

/** Escapes DEF's special characters, such as the divider and bus brackets, inside each instance name. */
function defName(path: InstancePath): string {
  return path.map((name) => name.replace(/[\\/[\]#"();*%]/g, '\\$&')).join('/');
}

function entry(
  instance: InstancePath,
  input: string | undefined,
  output: string | undefined,
  bits: number,
): string {
  const fields = [input && `IN ${input}`, output && `OUT ${output}`, bits !== 1 && `BITS ${bits}`];
  return [defName(instance), ...fields.flatMap((field) => (field ? `( ${field} )` : []))].join(' ');
}

function entriesOf({ stages, behind }: TestChain): string[] {
  const passed = (cells: readonly LinkCell[]): string[] =>
    cells.map(({ instance, input, output }) => entry(instance, input, output, 0));
  const entries: string[] = [];
  for (let first = 0, last = 0; first < stages.length; first = ++last) {
    // The later bits of a multi-bit cell have no pin of their own.
    while (stages.at(last + 1)?.scanIn === null) last++;
    const { ahead, instance, scanIn } = stages[first];
    entries.push(...passed(ahead), entry(instance, scanIn?.pin, stages[last].scanOut?.pin, last - first + 1));
  }
  return [...entries, ...passed(behind)];
}

export function writeScanDef({ module, ports, chains }: TestInterface): string {
  const pin = (name: string): string => {
    const bus = ports.find((port) => port.name === name)?.bus;
    return bus ? `${defName([bus.name])}[${bus.index}]` : defName([name]);
  };
  return [
    'VERSION 5.8 ;',
    'DIVIDERCHAR "/" ;',
    'BUSBITCHARS "[]" ;',
    `DESIGN ${defName([module])} ;`,
    '',
    `SCANCHAINS ${chains.length} ;`,
    ...chains.flatMap((chain, index) => [
      `- chain_${index + 1}`,
      `  + START PIN ${pin(chain.scanIn)}`,
      '  + ORDERED',
      ...entriesOf(chain).map((line) => `    ${line}`),
      `  + STOP PIN ${pin(chain.scanOut)} ;`,
    ]),
    'END SCANCHAINS',
    '',
    'END DESIGN',
    '',
  ].join('\n');
}
