// Runs one command of the built command line, and adds the bytecode that it needed to what is saved.
const { join } = require('node:path');

const built = join(__dirname, '../../dist/main');
const { startSavingBytecode } = require(join(built, 'compiled-code.cjs'));

startSavingBytecode();
require(join(built, 'cli.cjs'));
