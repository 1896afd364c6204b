import { InvalidArgumentError, type Command } from 'commander';
import { wholeNumber } from './arguments';

export interface OrderFlags {
  readonly maxMove?: number;
  readonly maxWire?: number;
}

function wireArgument(text: string): number {
  if (/^\+?(\d{1,9}(\.\d*)?|\.\d+)%?$/.test(text)) return parseFloat(text);
  throw new InvalidArgumentError('Expected a percentage of at least 0, such as 10.');
}

export function addOrderOptions(command: Command): void {
  command
    .option('--max-move <d>', 'how many places a flip-flop may move', wholeNumber(0))
    .option(
      '--max-wire <percent>',
      "with --placement: how much longer than now the chains' wire may be",
      wireArgument,
    );
}
