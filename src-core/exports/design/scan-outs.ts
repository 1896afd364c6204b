/**
 * The end of each chain. A netlist does not say whether its scan-out is an output of the logic too, so a chain with a
 * new tail reaches its old port through a multiplexer: with scan off, the port shows what it did.
 */
import { crossingsBehind, type Crossing } from '../../circuit/elaboration/scan-wiring';
import type { Survey } from '../../circuit/elaboration/survey';
import { chooserOf } from '../../circuit/scan-cells/cell-chooser';
import { identifier, NameSpace, plainName } from '../hdl-names';
import type { Change } from './change-list';
import type { NetlistSource } from './editor/netlist-source';
import type { PlannedChain } from './stitch-plan';

export type ChainEnd =
  | { readonly kind: 'kept' | 'new' }
  /** Flopwise added the cell that drives the port, and the link enters at this pin. */
  | { readonly kind: 'added'; readonly link: readonly Crossing[] }
  /** What drove the port now drives `net`. */
  | { readonly kind: 'shared'; readonly port: string; readonly net: string };

function addedLink(survey: Survey, { name, net }: { name: string; net: number }): Crossing[] | null {
  const { design, added } = survey.netlist;
  const own = design.ports.find((port) => port.name === name)?.net ?? -1;
  const instance = added.scanOuts.get(own) ?? added.multiplexers.get(own)?.high.instance;
  const link = crossingsBehind(survey, net);
  const place = link.findIndex((crossing) => crossing.instance === instance);
  return place < 0 ? null : link.slice(place);
}

/** Decides each chain's scan-out. It separates shared ports from their nets in `source`, and returns those changes. */
export function prepareChainEnds(
  survey: Survey,
  chains: readonly PlannedChain[],
  source: NetlistSource,
): { ends: ChainEnd[]; changes: Change[] } {
  const { design } = survey.netlist;
  const names = new NameSpace();
  for (const name of design.nets.names) if (name.startsWith('flopwise_')) names.claim(name);
  const ends = chains.map(({ scanOut, showsTail }): ChainEnd => {
    if (showsTail || !scanOut) return { kind: showsTail ? 'kept' : 'new' };
    const link = addedLink(survey, scanOut);
    if (link) return { kind: 'added', link };
    const port = design.ports.find(({ name }) => name === scanOut.name);
    const isPlain =
      port?.direction === 'output' &&
      !port.bus &&
      source.sourceOf(design.name, design.at).namesEveryUseOf(port.name);
    if (!isPlain || !chooserOf(design.library).canMultiplex) return { kind: 'new' };
    return { kind: 'shared', port: port.name, net: names.claim(`flopwise_${plainName(port.name)}`) };
  });
  const shared = ends.filter((end) => end.kind === 'shared');
  if (shared.length > 0) {
    const top = source.sourceOf(design.name, design.at);
    const { end } = top.header;
    source.rewrite(top, [
      { start: end, end, text: shared.map(({ net }) => `\n${top.indent}wire ${net};`).join('') },
      ...shared.flatMap(({ port, net }) =>
        top.usesOf(port).map((use) => ({ ...use, text: identifier(net) })),
      ),
    ]);
  }
  return {
    ends,
    changes: shared.map(({ port, net }) => ({ action: 'rename', subject: port, from: port, to: net })),
  };
}
