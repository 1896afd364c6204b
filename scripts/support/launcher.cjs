// The Electron from the npm registry has no default app. This stands in for it, so that `electron FOLDER` starts FOLDER.
const { app } = require('electron');
const { join, resolve } = require('node:path');

process.defaultApp = true;

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')));
const { productName, version, main } = require(join(folder, 'package.json'));
app.setName(productName);
app.setVersion(version);
require(join(folder, main));
