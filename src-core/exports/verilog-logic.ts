/** The combinational logic as gate primitives of unit delay, for the scan netlist and the scan-free one. */
import { Kind, KIND_NAMES, type Circuit } from '../circuit/circuit';
import { depths } from '../circuit/longest-paths';
import { identifier, NameSpace } from './hdl-names';

export const TIMESCALE = '`timescale 1ns / 1ps';

/** Names as they are written, without Verilog's escapes. */
export interface WrittenNames {
  /** For whatever else the module needs. */
  readonly space: NameSpace;
  readonly nets: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Instances. */
  readonly flipFlops: readonly string[];
  /** The ports that could not keep their names. */
  readonly renamed: readonly (readonly [string, string])[];
}

export function writtenNames(circuit: Circuit): WrittenNames {
  const { names, inputCount, outputs, flipFlops } = circuit;
  const space = new NameSpace();
  const inputNames = names.slice(0, inputCount);
  const wantedPorts = [...inputNames, ...outputs.map(({ name }) => name)];
  const ports = space.claimAll(wantedPorts);
  const portOfNet = new Map(inputNames.map((_, net) => [net, ports[net]]));
  outputs.forEach(({ name, net }, index) => {
    if (net >= inputCount && name === names[net]) portOfNet.set(net, ports[inputCount + index]);
  });
  const inner = space.claimAll(names.filter((_, net) => !portOfNet.has(net))).reverse();
  return {
    space,
    nets: names.map((_, net) => portOfNet.get(net) ?? inner.pop() ?? ''),
    inputs: ports.slice(0, inputCount),
    outputs: ports.slice(inputCount),
    flipFlops: space.claimAll(flipFlops.map(({ name, net }) => (name === names[net] ? `${name}_reg` : name))),
    renamed: wantedPorts.flatMap((name, port) =>
      name === ports[port] ? [] : [[name, ports[port]] as const],
    ),
  };
}

/** In ns, at 1 ns a gate: the longest path, plus 1 for the flip-flop and 1 of margin. */
export function unitDelayPeriod(circuit: Circuit): number {
  const depth = depths(circuit);
  const ends = [...circuit.outputs.map(({ net }) => net), ...circuit.flipFlops.map(({ data }) => data)];
  return ends.reduce((deepest, net) => Math.max(deepest, depth[net]), 0) + 2;
}

export function moduleHeader(
  module: string,
  inputs: readonly string[],
  outputs: readonly string[],
): string[] {
  const ports = [
    ...inputs.map((name) => `  input ${identifier(name)}`),
    ...outputs.map((name) => `  output ${identifier(name)}`),
  ];
  return [`module ${module} (`, ports.join(',\n'), ');'];
}

/** `.port(signal)` for each, a line apiece. */
export function portConnections(connections: readonly (readonly [string, string])[]): string {
  return connections.map(([port, signal]) => `    .${identifier(port)}(${signal})`).join(',\n');
}

/** The wires, the gates, and the outputs that are not nets of their own. */
export function logicLines(circuit: Circuit, { nets, inputs, outputs }: WrittenNames): string[] {
  const { kinds, fanins, faninStart } = circuit;
  const ports = new Set([...inputs, ...outputs]);
  const spelled = nets.map(identifier);
  const lines = spelled.filter((_, net) => !ports.has(nets[net])).map((name) => `  wire ${name};`);
  lines.push('');
  kinds.forEach((kind, gate) => {
    if (kind < Kind.Const0) return;
    const operands = Array.from(
      fanins.subarray(faninStart[gate], faninStart[gate + 1]),
      (net) => spelled[net],
    );
    lines.push(
      kind < Kind.Buf
        ? `  assign ${spelled[gate]} = 1'b${kind === Kind.Unknown ? 'x' : kind - Kind.Const0};`
        : `  ${KIND_NAMES[kind].toLowerCase()} #1 (${spelled[gate]}, ${operands.join(', ')});`,
    );
  });
  circuit.outputs.forEach(({ net }, index) => {
    if (outputs[index] !== nets[net]) lines.push(`  assign ${identifier(outputs[index])} = ${spelled[net]};`);
  });
  return lines;
}
