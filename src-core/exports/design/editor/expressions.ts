/** The connections of an instance, as Verilog and as single bits. */
import { integerOf } from '../../../formats/verilog/constants';
import type { Module } from '../../../formats/verilog/module';
import { widthOf, type Constant, type Expression } from '../../../formats/verilog/syntax';
import { identifier } from '../../hdl-names';

export function constantBit(bit: string): Constant {
  return { type: 'constant', bits: bit, fill: '0', isSigned: false };
}

function spellConstant(constant: Constant): string {
  const { bits, fill, isSigned } = constant;
  const integer = isSigned && bits.length === 32 ? integerOf(constant) : null;
  if (integer !== null && integer >= 0) return String(integer);
  if (fill !== '0' && bits === fill.repeat(bits.length)) return `'${fill === '1' ? '' : 'b'}${fill}`;
  return `${bits.length}'${isSigned ? 's' : ''}b${Array.from(bits).reverse().join('')}`;
}

export function spell(expression: Expression): string {
  if (typeof expression === 'string') return identifier(expression);
  switch (expression.type) {
    case 'constant':
      return spellConstant(expression);
    case 'select': {
      const { name, left, right } = expression;
      return `${identifier(name)}[${left === right ? left : `${left}:${right}`}]`;
    }
    case 'concatenation': {
      const parts = `{${expression.parts.map(spell).join(', ')}}`;
      return expression.times === 1 ? parts : `{${expression.times}${parts}}`;
    }
    case 'unary':
      return `(${expression.operator}${spell(expression.operand)})`;
    case 'binary':
      return `(${expression.operands.map(spell).join(` ${expression.operator} `)})`;
    case 'choice':
      return `(${spell(expression.test)} ? ${spell(expression.then)} : ${spell(expression.otherwise)})`;
  }
}

/** Least significant bit first. Null for an expression with an operator. */
export function bitsOf(module: Module, expression: Expression): Expression[] | null {
  if (typeof expression === 'string') {
    const range = module.declarations.get(expression)?.range;
    return range ? bitsOf(module, { type: 'select', name: expression, ...range }) : [expression];
  }
  if (expression.type === 'constant') return Array.from(expression.bits, constantBit);
  if (expression.type === 'select') {
    const { name, left, right } = expression;
    return Array.from({ length: widthOf(expression) }, (_, bit) => {
      const index = right + (left >= right ? bit : -bit);
      return { type: 'select', name, left: index, right: index };
    });
  }
  if (expression.type !== 'concatenation') return null;
  const parts = [...expression.parts].reverse().map((part) => bitsOf(module, part));
  const once = parts.flatMap((part) => part ?? []);
  return parts.includes(null) ? null : Array.from({ length: expression.times }, () => once).flat();
}

/** `bits` has the least significant bit first. */
export function joinBits(bits: readonly Expression[]): Expression {
  return bits.length === 1 ? bits[0] : { type: 'concatenation', times: 1, parts: [...bits].reverse() };
}

/** `a[3]` is a bit where the module has a bus `a`, and else an escaped name. */
export function namedBit(module: Module, name: string): Expression {
  const match = /^(.*)\[(-?\d+)\]$/.exec(name);
  if (!match || !module.declarations.get(match[1])?.range) return name;
  return { type: 'select', name: match[1], left: Number(match[2]), right: Number(match[2]) };
}
