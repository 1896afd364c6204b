import { launch } from './compiled-code';

launch('command-line.cjs', require);
