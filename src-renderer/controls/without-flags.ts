/** A flag, with the value that follows it in messages: `--unknowns x`, `--chain @FILE`, `--hold en=1`. */
const FLAG =
  /(?<=^|[\s(`])--([a-z][a-z-]*)(?: (@?[A-Z]{2,}\S*\w|\S+=[01]|x|none|observability|coverage)\b)?/g;

/** For each flag, what the window calls the control that does the same. */
const CONTROLS: Partial<Record<string, string>> = {
  chain: 'Chains',
  hold: 'Test mode',
  'scan-enable': 'Test mode',
  'non-scan': 'Test mode',
  unknowns: 'Unknown values',
  top: 'Top module',
  lib: 'Add a library',
  longest: 'Longest paths',
  paths: 'Path list',
  'max-move': 'Largest move',
  enhance: 'Enhanced',
  model: 'Fault model',
  head: 'Chain head',
};

function controlOf(flag: string): string {
  return CONTROLS[flag] ?? flag.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
}

/** The core's messages name the command line's options. The window drops those in brackets, and names its control for the rest. */
export function withoutFlags(message: string): string {
  return message
    .replace(/ \([^()]*\)/g, (aside) => (aside.search(FLAG) >= 0 ? '' : aside))
    .replace(FLAG, (_, flag: string, value?: string) =>
      value && !/^@?[A-Z]{2}/.test(value) ? `“${controlOf(flag)}” (${value})` : `“${controlOf(flag)}”`,
    );
}
