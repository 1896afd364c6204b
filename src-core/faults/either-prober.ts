import type { LinkProber } from './model';

/** A prober for a mixed launch, made of one for each part. Links block a fault only if they do so under every part. */
export class EitherProber<Batch> implements LinkProber<Batch> {
  /** The prober that found the latest test. */
  private successful: LinkProber<Batch>;

  constructor(private readonly probers: readonly LinkProber<Batch>[]) {
    this.successful = probers[0];
  }

  load(batch: Batch): void {
    for (const prober of this.probers) prober.load(batch);
  }

  moveTo(place: number): void {
    for (const prober of this.probers) prober.moveTo(place);
  }

  required(): readonly number[] {
    return this.probers
      .map((prober) => prober.required())
      .reduce((common, own) => common.filter((link) => own.includes(link)));
  }

  coreWithout(released: readonly number[]): readonly number[] | null {
    const links = new Set<number>();
    for (const prober of this.probers) {
      const core = prober.coreWithout(released);
      this.successful = prober;
      if (core === null) return null;
      for (const link of core) links.add(link);
    }
    return [...links].sort((a, b) => a - b);
  }

  breaks(flipFlop: number): boolean {
    return this.successful.breaks(flipFlop);
  }
}
