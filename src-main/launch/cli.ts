import { launch } from './compiled-code';
import { tuneCompiler } from './compiler-flags';

tuneCompiler();
launch('command-line.cjs', require);
