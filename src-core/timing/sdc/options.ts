/** The options of one SDC command. An option may be abbreviated to any unique prefix. */
import { numberOf } from './tcl-expr';
import { TclError } from './tcl-syntax';

export class Options {
  /** The positional arguments. */
  readonly plain: string[] = [];
  /** In their order, without the dash. A flag's value is empty. */
  readonly given: [name: string, value: string][] = [];

  /** `known` lists the options with spaces between them, and `=` after each that takes a value. */
  constructor(
    private readonly command: string,
    args: readonly string[],
    known: string,
  ) {
    const all = `${known} quiet comment=`.trim().split(' ');
    for (let at = 0; at < args.length; at++) {
      if (!/^-[a-z]\w*$/i.test(args[at])) {
        this.plain.push(args[at]);
        continue;
      }
      const word = args[at].slice(1);
      const exact = all.filter((option) => option === word || option === `${word}=`);
      const fitting = exact.length > 0 ? exact : all.filter((option) => option.startsWith(word));
      if (fitting.length !== 1) throw new TclError(`${command} -${word} is not understood`);
      const value = fitting[0].endsWith('=') ? args.at(++at) : '';
      if (value === undefined) throw new TclError(`${command} -${word} needs a value`);
      this.given.push([fitting[0].replace('=', ''), value]);
    }
  }

  has(name: string): boolean {
    return this.value(name) !== undefined;
  }

  value(name: string): string | undefined {
    return this.given.find(([option]) => option === name)?.[1];
  }

  number(name: string): number | undefined {
    const text = this.value(name);
    return text === undefined ? undefined : numberOf(text);
  }

  /** The one flag is given without the other, as `-min` without `-max`. */
  isOnly(name: string, other: string): boolean {
    return this.has(name) && !this.has(other);
  }

  /** Bit 0 for falling and bit 1 for rising. */
  get directions(): number {
    return Number(!this.isOnly('rise', 'fall')) + 2 * Number(!this.isOnly('fall', 'rise'));
  }

  /** Returns the positional arguments, and throws unless there are exactly `count`. */
  expect(count: number): string[] {
    if (this.plain.length !== count)
      throw new TclError(
        `${this.command} takes ${count} ${count === 1 ? 'argument' : 'arguments'} beside its options`,
      );
    return this.plain;
  }
}
