import { launch } from './compiled-code';

launch('pool-thread.cjs', require);
