/** Stands in for `fflate` in the Node bundles: loading that fills tables for 15 ms, and few files are gzipped. */
import type * as fflate from 'fflate';

export function Gunzip(onData: fflate.FlateStreamHandler): fflate.Gunzip {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the bundler makes this a late load
  const library = require('fflate/browser') as typeof fflate;
  return new library.Gunzip(onData);
}
