/**
 * A gate's literal from those of its inputs. The table has four entries for each net, and `at` is an entry's place
 * among them: the input on a net is `table[4 * net + at]`.
 */
import { controllingValue, inversionOf, isParity, Kind, type Circuit } from '../circuit/circuit';
import { FALSE, not, TRUE, type Aig, type Literal } from '../engines/aig';

/** In two-valued logic, which takes X as 0. */
export function twoValuedGate(
  aig: Aig,
  circuit: Circuit,
  table: Int32Array,
  gate: number,
  at: number,
): Literal {
  const { fanins, faninStart, kinds } = circuit;
  const kind = kinds[gate];
  if (kind < Kind.Buf) return kind === Kind.Const1 ? TRUE : FALSE;
  if (isParity(kind)) {
    let odd = FALSE;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      odd = aig.xor(odd, table[4 * fanins[pin] + at]);
    return odd ^ inversionOf(kind);
  }
  // De Morgan: an OR is an AND with its inputs and output inverted.
  const dual = controllingValue(kind);
  let product = TRUE;
  for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
    product = aig.and(product, table[4 * fanins[pin] + at] ^ dual);
  return product ^ dual ^ inversionOf(kind);
}

/** In three-valued (dual-rail) logic: an even `at` means "the net is 0", and `at + 1` "the net is 1". X is neither. */
export function threeValuedGate(
  aig: Aig,
  circuit: Circuit,
  table: Int32Array,
  gate: number,
  at: number,
): Literal {
  const { fanins, faninStart, kinds } = circuit;
  const kind = kinds[gate];
  if (kind < Kind.Buf) return kind === Kind.Const0 + (at & 1) ? TRUE : FALSE;
  const wanted = at ^ inversionOf(kind);
  if (isParity(kind)) {
    let odd = FALSE;
    let even = TRUE;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const zero = table[4 * fanins[pin] + (at & ~1)];
      const one = table[4 * fanins[pin] + (at | 1)];
      const nextOdd = aig.or(aig.and(odd, zero), aig.and(even, one));
      even = aig.or(aig.and(even, zero), aig.and(odd, one));
      odd = nextOdd;
    }
    return (wanted & 1) === 1 ? odd : even;
  }
  // One input at the controlling value is enough; the non-controlling value is needed on all inputs.
  const dual = Number((wanted & 1) === controllingValue(kind));
  let product = TRUE;
  for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
    product = aig.and(product, table[4 * fanins[pin] + wanted] ^ dual);
  return dual === 1 ? not(product) : product;
}
