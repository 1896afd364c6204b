/**
 * As much of Tcl as constraints use: variables, lists, conditions, loops and procedures. It has no command that reaches
 * a file, a program or the environment, and all its work is counted.
 */
import { evaluateExpression, isTrue, numberOf } from './tcl-expr';
import { LIST_COMMANDS } from './tcl-lists';
import {
  joinList,
  ScriptError,
  splitList,
  TclError,
  TclScanner,
  type Command,
  type Part,
} from './tcl-syntax';

/** `lines` gives the line on which each argument starts, for the arguments that are scripts. */
export type Procedure = (args: readonly string[], lines: readonly number[]) => string;

/** The work limit, in characters processed. `runFile` adds an allowance in proportion to the file's length. */
const MAX_WORK = 400_000_000;
const WORK_PER_COMMAND = 1000;
const MAX_VALUE_LENGTH = 50_000_000;
const MAX_CALL_DEPTH = 100;

class Jump extends Error {
  value = '';
}

const [BREAK, CONTINUE, RETURN] = [new Jump(), new Jump(), new Jump()];

export class Tcl {
  /** Of the command that is running. */
  line = 1;
  private readonly procedures = new Map<string, Procedure>();
  private readonly globals = new Map<string, string>();
  private frame = { variables: this.globals, shared: new Set<string>() };
  private readonly parsed = new Map<string, Command[]>();
  private workLeft = MAX_WORK;
  private depth = 0;
  /** How many enclosing commands await a result. While any does, an error propagates instead of being skipped. */
  private waiting = 0;

  constructor(private readonly skipped: (reason: string) => void) {
    this.define(LIST_COMMANDS);
    this.define(this.variableCommands());
    this.define(this.controlCommands());
  }

  define(procedures: Record<string, Procedure>): void {
    for (const [name, procedure] of Object.entries(procedures)) this.procedures.set(name, procedure);
  }

  spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft < 0)
      throw new ScriptError('this takes too many steps: a loop may never end', this.line);
  }

  runFile(text: string): void {
    this.workLeft += text.length * WORK_PER_COMMAND * 0.1;
    try {
      this.run(new TclScanner(text, 1).script());
    } catch (error) {
      if (error !== RETURN && error instanceof Jump)
        throw new ScriptError('this is outside any loop', this.line);
      if (error !== RETURN) throw error;
    }
  }

  private body(text: string | undefined, line: number): string {
    if (text === undefined) throw new TclError('a body is missing');
    this.spend(WORK_PER_COMMAND + text.length);
    const key = `${line} ${text}`;
    let commands = this.parsed.get(key);
    if (!commands) this.parsed.set(key, (commands = new TclScanner(text, line).script()));
    return this.run(commands);
  }

  private run(commands: readonly Command[]): string {
    if (this.depth >= MAX_CALL_DEPTH)
      throw new ScriptError(`calls are nested more than ${MAX_CALL_DEPTH} deep`, this.line);
    let result = '';
    this.depth++;
    try {
      for (const command of commands) result = this.attempt(command);
    } finally {
      this.depth--;
    }
    return result;
  }

  private attempt(command: Command): string {
    const words: string[] = [];
    try {
      return this.call(command, words);
    } catch (error) {
      if (!(error instanceof TclError)) throw error;
      // A failed `set` unsets the variable, so that later commands do not use a stale value.
      if (words[0] === 'set' && words.length === 2) this.scopeOf(words[1]).delete(plainName(words[1]));
      if (this.waiting > 0) throw error;
      this.skipped(error.message);
      return '';
    }
  }

  private call(command: Command, words: string[]): string {
    const lines: number[] = [];
    for (const { parts, line, isExpanded } of command) {
      this.line = command[0].line;
      const value = this.substitute(parts);
      for (const word of isExpanded ? splitList(value) : [value]) {
        words.push(word);
        lines.push(line);
      }
      if (words.length > 0 && !this.procedures.has(words[0])) throw new TclError(whyUnknown(words[0]));
    }
    this.line = command[0].line;
    this.spend(WORK_PER_COMMAND);
    return this.procedures.get(words[0])?.(words.slice(1), lines.slice(1)) ?? '';
  }

  private awaited<Result>(work: () => Result): Result {
    this.waiting++;
    try {
      return work();
    } finally {
      this.waiting--;
    }
  }

  private substitute(parts: readonly Part[]): string {
    let text = '';
    for (const part of parts) {
      if (typeof part === 'string') text += part;
      else if ('script' in part) text += this.awaited(() => this.run(part.script));
      else text += this.get(this.substitute(part.variable));
      if (text.length > MAX_VALUE_LENGTH) throw new ScriptError('a value grows too long', this.line);
    }
    this.spend(text.length);
    return text;
  }

  private scopeOf(name: string): Map<string, string> {
    const isGlobal = name.startsWith('::') || this.frame.shared.has(name.split('(')[0]);
    return isGlobal ? this.globals : this.frame.variables;
  }

  private find(name: string): string | undefined {
    return this.scopeOf(name).get(plainName(name));
  }

  private get(name: string): string {
    const value = this.find(name);
    if (value !== undefined) return value;
    const hint = plainName(name).startsWith('env(') ? ', since the environment is never read' : '';
    throw new TclError(`the variable ${name} has no value${hint}`);
  }

  private set(name: string, value: string): string {
    if (value.length > MAX_VALUE_LENGTH) throw new ScriptError('a value grows too long', this.line);
    this.scopeOf(name).set(plainName(name), value);
    return value;
  }

  private evaluate(text: string, line: number): string {
    this.spend(WORK_PER_COMMAND + text.length);
    return evaluateExpression(text, line, (parts) => this.substitute(parts));
  }

  private variableCommands(): Record<string, Procedure> {
    const extend = (name: string, items: readonly string[]): string =>
      this.set(name, [this.find(name) ?? '', joinList(items)].join(' ').trimStart());
    return {
      set: (args) => (args.length > 1 ? this.set(args[0], args[1]) : this.get(args.at(0) ?? '')),
      unset: (names) => (names.forEach((name) => this.scopeOf(name).delete(plainName(name))), ''),
      global: (names) => (names.forEach((name) => this.frame.shared.add(name)), ''),
      incr: ([name = '', step = '1']) =>
        this.set(name, String(numberOf(this.find(name) ?? '0') + numberOf(step))),
      append: ([name = '', ...texts]) => this.set(name, (this.find(name) ?? '') + texts.join('')),
      lappend: ([name = '', ...items]) => (
        this.spend((this.find(name) ?? '').length / 100),
        extend(name, items)
      ),
      append_to_collection: (args) => {
        const [name = '', ...lists] = args.filter((arg) => arg !== '-unique');
        return extend(name, lists.flatMap(splitList));
      },
      expr: (args) => this.evaluate(args.join(' '), this.line),
      info: ([question = '', name = '']) => {
        if (question !== 'exists') throw new TclError(`info ${question} is not understood`);
        return String(Number(this.find(name) !== undefined));
      },
    };
  }

  /** `prepare` says whether there is another round. */
  private loop(prepare: (round: number) => boolean, body: string | undefined, line: number): string {
    for (let round = 0; prepare(round); round++) {
      try {
        this.body(body, line);
      } catch (error) {
        if (error === BREAK) break;
        if (error !== CONTINUE) throw error;
      }
    }
    return '';
  }

  private branch(args: readonly string[], lines: readonly number[]): string {
    let at = 0;
    do {
      const holds = isTrue(this.evaluate(args.at(at) ?? '', lines[at]));
      at += args[at + 1] === 'then' ? 2 : 1;
      if (holds) return this.body(args.at(at), lines[at]);
      at += 2;
    } while (args[at - 1] === 'elseif');
    return at > args.length ? '' : this.body(args.at(-1), lines[args.length - 1]);
  }

  private procedureOf(parameters: string, body: string, line: number): Procedure {
    return (args) => {
      const caller = this.frame;
      this.frame = { variables: new Map(), shared: new Set() };
      try {
        splitList(parameters).forEach((parameter, place) => {
          const [name = '', ...fallback] = splitList(parameter);
          const value = name === 'args' ? joinList(args.slice(place)) : (args.at(place) ?? fallback.at(0));
          if (value !== undefined) this.set(name, value);
        });
        return this.body(body, line);
      } catch (error) {
        if (error !== RETURN) throw error;
        return RETURN.value;
      } finally {
        this.frame = caller;
      }
    };
  }

  private controlCommands(): Record<string, Procedure> {
    const jump =
      (where: Jump): Procedure =>
      ([value = '']) => {
        where.value = value;
        throw where;
      };
    const foreach: Procedure = (args, lines) => {
      if (args.length !== 3) throw new TclError('foreach is understood over one list only');
      const [names, items] = [splitList(args[0]), splitList(args[1])];
      const prepare = (round: number): boolean => {
        if (round * names.length >= items.length) return false;
        names.forEach((name, place) => this.set(name, items.at(round * names.length + place) ?? ''));
        return true;
      };
      return this.loop(prepare, args[2], lines[2]);
    };
    return {
      if: (args, lines) => this.branch(args, lines),
      while: (args, lines) =>
        this.loop(() => isTrue(this.evaluate(args.at(0) ?? '', lines[0])), args.at(1), lines[1]),
      for: (args, lines) => {
        const prepare = (round: number): boolean => {
          const place = round === 0 ? 0 : 2;
          this.awaited(() => this.body(args.at(place), lines[place]));
          return isTrue(this.evaluate(args.at(1) ?? '', lines[1]));
        };
        return this.loop(prepare, args.at(3), lines[3]);
      },
      foreach,
      foreach_in_collection: foreach,
      break: jump(BREAK),
      continue: jump(CONTINUE),
      return: jump(RETURN),
      eval: (args) => this.body(args.join(' '), this.line),
      proc: ([name = '', parameters = '', body = ''], lines) => {
        this.procedures.set(name, this.procedureOf(parameters, body, lines[2]));
        return '';
      },
      catch: (args, lines) => {
        try {
          this.awaited(() => this.body(args.at(0), lines[0]));
          return '0';
        } catch (error) {
          if (!(error instanceof TclError)) throw error;
          this.skipped(error.message);
          return '1';
        }
      },
    };
  }
}

function plainName(name: string): string {
  return name.replace(/^::/, '');
}

function whyUnknown(name: string): string {
  return /^(exec|open|source|file|glob|cd|load|socket|sh|redirect|read_\w+|write_\w+)$/.test(name)
    ? `${name} is never run, since constraints may touch no file or program`
    : `${name.slice(0, 60)} is not understood`;
}
