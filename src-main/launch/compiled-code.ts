/**
 * Loads the built modules with the bytecode that the build saved for them. Parsing and compiling would otherwise be
 * half of what a small job costs, and delay every pool thread. Node does this itself only from version 22.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

type Require = (name: string) => unknown;
interface Module {
  exports: unknown;
}
type Wrapper = (exports: unknown, require: Require, module: Module, file: string, folder: string) => void;

/** Bytecode suits one build of V8 alone. */
const FOLDER = join(
  __dirname,
  'bytecode',
  [process.version, process.versions.v8, process.platform, process.arch].join('-'),
);

const loaded = new Map<string, { readonly module: Module; readonly script: Script }>();

function bytecodeFileOf(file: string): string {
  return join(FOLDER, `${basename(file)}.bin`);
}

/** `requireOther` gives Node's own modules. */
function loadWithBytecode(file: string, requireOther: Require): unknown {
  const known = loaded.get(file);
  if (known) return known.module.exports;
  const bytecodeFile = bytecodeFileOf(file);
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`,
    {
      filename: basename(file),
      cachedData: existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined,
    },
  );
  const module = { exports: {} };
  loaded.set(file, { module, script });
  const requireBeside: Require = (name) =>
    name.startsWith('.') ? loadWithBytecode(join(dirname(file), name), requireOther) : requireOther(name);
  (script.runInThisContext() as Wrapper)(module.exports, requireBeside, module, file, dirname(file));
  return module.exports;
}

/** Runs a built entry. Under another V8, as in Electron, Node loads it the usual way. */
export function launch(entry: string, requireOther: Require): void {
  const file = join(__dirname, entry);
  if (existsSync(FOLDER)) loadWithBytecode(file, requireOther);
  else requireOther(file);
}

/** For the build: at exit, keeps the bytecode of every function that has run. */
export function startSavingBytecode(): void {
  mkdirSync(FOLDER, { recursive: true });
  process.on('exit', () => {
    for (const [file, { script }] of loaded) writeFileSync(bytecodeFileOf(file), script.createCachedData());
  });
}
