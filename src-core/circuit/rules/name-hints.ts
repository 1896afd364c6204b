/** What a port's name suggests. A name only picks among what the structure allows. */

const word = (stems: string): string => `(^|[^a-z])(${stems})($|[^a-z])`;

const SCAN_ENABLE = new RegExp(
  `(scan|shift)_?(en|se|mode)|scan_?shift|${word('shift|se|sen|sce|te|test_?se')}|^scan$`,
  'i',
);
const MODE_PIN = new RegExp(`(^|[^a-z])(test|scan|dft|atpg|bypass)|mode|${word('tm|te|tst')}`, 'i');
const CLOCK_OR_SCAN_IN = new RegExp(
  `(clk|clock|scan_?in)(?!_?(en|sel|byp|gat))|${word('ck|tck|si|sin|tdi')}`,
  'i',
);

export function soundsLikeScanEnable(name: string): boolean {
  return SCAN_ENABLE.test(name);
}

/** A shift register that loads in parallel is wired just as a scan chain is. */
export function soundsLikeLoad(name: string): boolean {
  return new RegExp(`load|${word('ld')}`, 'i').test(name) && !/scan|test/i.test(name);
}

/** Such a port carries a signal, and is not there to be held. */
export function soundsLikeSignal(name: string): boolean {
  return CLOCK_OR_SCAN_IN.test(name);
}

export function soundsLikeModePin(name: string): boolean {
  return MODE_PIN.test(name) && !soundsLikeSignal(name);
}

export function activeValueOf(name: string): number {
  return /_(n|b|l|ni)$/i.test(name) ? 0 : 1;
}
