import { findNodeAtLocation, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { z } from 'zod';
import { InputError, type SourceLocation } from '../design/errors';

type JsonPath = readonly (string | number)[];

/** `CloseBraceExpected` gives "close brace expected". */
function spelledOut(code: string): string {
  return code.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
}

/** JSON whose faults, of syntax or of shape, are reported with their line and column. */
export class LocatedJson {
  readonly value: unknown;

  /** `subject` starts a sentence in the messages: "the project file". */
  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly subject: string,
  ) {
    try {
      this.value = JSON.parse(text);
    } catch {
      throw this.syntaxError();
    }
  }

  check<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const parsed = schema.safeParse(this.value);
    if (parsed.success) return parsed.data;
    const [issue] = parsed.error.issues;
    const path = issue.path.filter((step) => typeof step !== 'symbol');
    const field = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    const at = this.locate(issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]] : path);
    throw new InputError(`${field.slice(1) || this.subject}: ${issue.message}`, at);
  }

  /** Where the value at `path` starts, or the nearest one around it if it is missing. */
  locate(path: JsonPath): SourceLocation {
    const tree = this.tree([]);
    for (let length = path.length; tree && length >= 0; length--) {
      const node = findNodeAtLocation(tree, path.slice(0, length));
      if (node) return this.locationAt(node.offset);
    }
    return this.locationAt(0);
  }

  private tree(errors: ParseError[]): ReturnType<typeof parseTree> {
    try {
      return parseTree(this.text, errors, { disallowComments: true });
    } catch {
      // Nested deeper than the stack allows, which no file of ours is.
      return undefined;
    }
  }

  private syntaxError(): InputError {
    if (this.text.trim() === '') return new InputError(`${this.subject} is empty`, { file: this.file });
    const errors: ParseError[] = [];
    this.tree(errors);
    const first = errors.at(0);
    const cause = first ? spelledOut(printParseErrorCode(first.error)) : 'it is not JSON';
    return new InputError(`${this.subject} is damaged: ${cause}`, this.locationAt(first?.offset ?? 0));
  }

  private locationAt(offset: number): SourceLocation {
    const before = this.text.slice(0, offset);
    return { file: this.file, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') };
  }
}
