/**
 * SDF 2.1 and 3.0: the maximum of IOPATH, DEVICE, INTERCONNECT and PORT delays, and set-up times.
 * Other timing checks, pulse limits and the timing environment are passed over.
 */
import { parseUnit } from '../../design/cell-timing';
import { InputError, listNames } from '../../design/errors';
import { emptyFile } from '../../formats/detect';
import { locate, quoted, type SourceText } from '../../formats/text';
import { EITHER_DIRECTION } from '../constraints';
import { instanceIndex, portIndex, unescaped, type NameIndex } from '../design-names';
import { DIRECTIONS, FALL, NEVER, RISE } from '../graph';
import type { TimingScene } from '../table-delays';
import { OTHERWISE, SdfDelays } from './sdf-delays';
import { keywordOf, SdfScanner, type Item } from './syntax';

const EDGES: Partial<Record<string, number>> = {
  POSEDGE: RISE,
  '01': RISE,
  Z1: RISE,
  '0Z': RISE,
  NEGEDGE: FALL,
  '10': FALL,
  Z0: FALL,
  '1Z': FALL,
};
/** In a list of six or twelve delays: those from high impedance. */
const [Z_TO_1, Z_TO_0] = [3, 5];

/** Translates an SDF condition to Liberty's notation. Anything unsupported fails to parse later, and counts as true. */
function conditionText(items: readonly Item[]): string {
  const written = (item: Item): string =>
    typeof item === 'string' ? item : `(${item.map(written).join(' ')})`;
  return items
    .filter((item) => !(typeof item === 'string' && item.startsWith('"')))
    .map(written)
    .join(' ')
    .replace(/\s*([=!])==?\s*(?:1?'[bB])?([01])/g, (_, sign, value) =>
      (sign === '=') === (value === '1') ? '' : "'",
    )
    .replace(/([&|])\1/g, '$1');
}

class SdfReader {
  readonly delays: SdfDelays;
  /** The names that the netlist lacks. `firstStranger` is the first one's offset, and `fitting` counts the matches. */
  readonly strangers = new Set<string>();
  /** The ports of modules at which a wire with a delay ends. */
  readonly modulePorts = new Set<string>();
  firstStranger = 0;
  fitting = 0;
  private readonly scanner: SdfScanner;
  private readonly instances: NameIndex;
  private readonly ports: NameIndex;
  private divider = '.';
  private scale = 1;

  constructor(
    source: SourceText,
    private readonly scene: TimingScene,
  ) {
    this.scanner = new SdfScanner(source);
    this.delays = new SdfDelays(scene);
    this.instances = instanceIndex(scene.wiring);
    this.ports = portIndex(scene.wiring);
    if (this.scanner.isAtEnd()) throw emptyFile(source.name);
  }

  read(): void {
    const { scanner } = this;
    while (!scanner.isAtEnd()) {
      if (!scanner.opens('DELAYFILE')) throw scanner.failure('this is not SDF: expected (DELAYFILE');
      scanner.eachEntry((keyword) => {
        if (keyword === 'CELL') this.readCell();
        else this.readHeader(keyword, scanner.rest().join(''));
      });
    }
  }

  private readHeader(keyword: string, text: string): void {
    if (keyword === 'DIVIDER') this.divider = text;
    if (keyword !== 'TIMESCALE') return;
    this.scale = parseUnit(text, 's');
    if (Number.isNaN(this.scale)) throw this.scanner.failure(`${quoted(text)} is no time scale`);
  }

  private readCell(): void {
    const { scanner } = this;
    let type = '';
    let scopes = [''];
    const readEntries = (use: (keyword: string, items: Item[], scope: string) => void): void =>
      scanner.eachEntry((keyword) => {
        const items = scanner.rest();
        for (const scope of scopes) use(keyword, items, scope);
      });
    scanner.eachEntry((keyword) => {
      if (keyword === 'DELAY') {
        scanner.eachEntry((kind) => {
          if (kind !== 'ABSOLUTE' && kind !== 'INCREMENT') scanner.rest();
          else readEntries((entry, items, scope) => this.addDelay(entry, items, scope, kind === 'INCREMENT'));
        });
      } else if (keyword === 'TIMINGCHECK')
        readEntries((entry, items, scope) => this.addCheck(entry, items, scope));
      else {
        const text = scanner.rest().join('');
        if (keyword === 'CELLTYPE') type = unescaped(text.replaceAll('"', ''));
        else if (keyword === 'INSTANCE')
          scopes = text === '*' ? this.instancesOf(type) : [this.joined(scopes[0], text)];
      }
    });
  }

  private instancesOf(type: string): string[] {
    const { instances } = this.scene.wiring.design;
    return [...this.instances.entries].flatMap(([name, instance]) =>
      instances.cellOf(instance).name === type ? name : [],
    );
  }

  /** With the design's divider, and no escapes. */
  private joined(scope: string, path: string): string {
    const own = path.replace(
      /\\([^])|[./]/g,
      (sign, escaped?: string) => escaped ?? (sign === this.divider ? '/' : sign),
    );
    return scope && own ? `${scope}/${own}` : scope + own;
  }

  private addDelay(keyword: string, items: Item[], scope: string, isIncrement: boolean, when = ''): void {
    const { wiring } = this.scene;
    if (keyword === 'COND' || keyword === 'CONDELSE') {
      const path = items.at(-1);
      if (!Array.isArray(path) || keywordOf(path) !== 'IOPATH')
        throw this.scanner.failure(`${keyword} needs an IOPATH`);
      const condition = keyword === 'COND' ? conditionText(items.slice(0, -1)) : OTHERWISE;
      this.addDelay('IOPATH', path.slice(1), scope, isIncrement, condition);
    } else if (keyword === 'IOPATH') {
      const { name, edges } = this.portSpec(items.at(0));
      const delays = this.values(items.slice(2));
      const inputs = this.pins(scope, name);
      for (const to of this.pins(scope, this.portSpec(items.at(1)).name))
        for (const from of inputs) this.delays.addPath(to, { from, edges, when, delays }, isIncrement);
    } else if (keyword === 'DEVICE') {
      const named = typeof items[0] === 'string' ? this.pins(scope, items[0]) : null;
      const delays = this.values(items.slice(named ? 1 : 0));
      const instance = this.instances.find(scope);
      const pins = instance === undefined ? [] : wiring.pinsOf(instance);
      if (pins.length > 0) this.fitting++;
      for (const to of named ?? pins.filter((pin) => wiring.isOutput(pin)))
        for (const from of pins)
          this.delays.addPath(to, { from, edges: EITHER_DIRECTION, when, delays }, isIncrement);
    } else if (keyword === 'INTERCONNECT' || keyword === 'PORT') {
      const place = keyword === 'PORT' ? 0 : 1;
      const { name } = this.portSpec(items.at(place));
      const delays = this.values(items.slice(place + 1));
      const port = scope === '' ? this.ports.find(this.joined('', name)) : undefined;
      const loads = port === undefined ? this.pins(scope, name) : [wiring.design.instances.pinCount + port];
      const isAtModule = (pin: number): boolean =>
        wiring.design.instances.cellOf(wiring.ownerOf(pin)).role === 'module';
      if (port === undefined && loads.some(isAtModule) && delays.some((delay) => delay > 0))
        this.modulePorts.add(this.joined(scope, name));
      for (const load of loads) this.delays.addWire(load, delays, isIncrement);
    } else throw this.scanner.failure(`${quoted(keyword)} is no delay that can be read`);
  }

  private addCheck(keyword: string, items: Item[], scope: string): void {
    if (keyword !== 'SETUP' && keyword !== 'SETUPHOLD') return;
    const [data] = items;
    const isConditional = Array.isArray(data) && keywordOf(data) === 'COND';
    const { name, edges } = this.portSpec(isConditional ? data.at(-1) : data);
    const [time] = this.values(items.slice(2, 3));
    for (const pin of this.pins(scope, name)) {
      if (
        isConditional &&
        !this.scene.cases.allows(this.scene.wiring.ownerOf(pin), conditionText(data.slice(1, -1)))
      )
        continue;
      for (const direction of DIRECTIONS)
        if (edges & (1 << direction)) this.delays.addSetup(pin, direction, time);
    }
  }

  private portSpec(item: Item | undefined): { name: string; edges: number } {
    if (typeof item === 'string') return { name: item, edges: EITHER_DIRECTION };
    const direction = EDGES[keywordOf(item)];
    if (direction === undefined || typeof item?.[1] !== 'string')
      throw this.scanner.failure('expected the name of a pin');
    return { name: item[1], edges: 1 << direction };
  }

  /** One pin, or those of a bus or of a part of it. */
  private pins(scope: string, path: string): number[] {
    const { wiring } = this.scene;
    const name = this.joined(scope, path);
    const cut = Math.max(name.lastIndexOf('/'), name.lastIndexOf('.'), 0);
    const instance = this.instances.find(name.slice(0, cut));
    const own = name.slice(cut + 1);
    const pin = instance === undefined ? undefined : wiring.pinNamed(instance, own);
    const pins =
      pin === undefined && instance !== undefined
        ? this.busPins(instance, own)
        : pin === undefined
          ? []
          : [pin];
    if (pins.length > 0) this.fitting++;
    else {
      if (this.strangers.size === 0) this.firstStranger = this.scanner.offset;
      this.strangers.add(instance === undefined && cut > 0 ? name.slice(0, cut) : name);
    }
    return pins;
  }

  private busPins(instance: number, name: string): number[] {
    const { wiring } = this.scene;
    const [, bus = name, left = '0', right = 'Infinity'] = /^(.*)\[(\d+):(\d+)\]$/.exec(name) ?? [];
    return wiring.pinsOf(instance).filter((pin) => {
      const bit = wiring.nameOf(pin).startsWith(`${bus}[`)
        ? parseInt(wiring.nameOf(pin).slice(bus.length + 1))
        : NaN;
      return bit >= Math.min(Number(left), Number(right)) && bit <= Math.max(Number(left), Number(right));
    });
  }

  /** By direction. */
  private values(items: readonly Item[]): number[] {
    const values = items.filter((item) => keywordOf(item) !== 'RETAIN').map((item) => this.value(item));
    if (values.length === 0) throw this.scanner.failure('this entry has no value');
    const [rise, fall = rise] = values;
    return [Math.max(fall, values.at(Z_TO_0) ?? NEVER), Math.max(rise, values.at(Z_TO_1) ?? NEVER)];
  }

  /** The last value present in `min:typ:max`. A delay with pulse limits is nested in further brackets. */
  private value(item: Item): number {
    if (typeof item === 'string')
      throw this.scanner.failure(`expected a value in brackets, not ${quoted(item)}`);
    if (Array.isArray(item[0])) return this.value(item[0]);
    const text = item
      .join('')
      .split(':')
      .filter((part) => part !== '')
      .at(-1);
    if (text === undefined) return NEVER;
    if (!Number.isFinite(Number(text))) throw this.scanner.failure(`expected a number, not ${quoted(text)}`);
    return Number(text) * this.scale;
  }
}

export function readSdf(source: SourceText, scene: TimingScene, warn: (text: string) => void): SdfDelays {
  const reader = new SdfReader(source, scene);
  reader.read();
  const { strangers, fitting, firstStranger } = reader;
  const names = listNames([...strangers], 4);
  const at = locate(source, firstStranger);
  if (fitting === 0) {
    const reason = names
      ? `is for another netlist: ${scene.wiring.design.name} has no ${names}`
      : 'holds no delay of a cell';
    throw new InputError(`this SDF file ${reason}`, at);
  }
  if (names) warn(`${at.file}:${at.line ?? 1}: the netlist has no ${names}. Those delays are left out.`);
  if (reader.modulePorts.size > 0)
    warn(
      `${at.file}: wire delays count from cell to cell only, and not up to ${listNames([...reader.modulePorts], 4)}.`,
    );
  return reader.delays;
}
