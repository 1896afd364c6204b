/** Warnings that each list some names. */
export class Notes {
  private readonly names = new Map<(names: string[]) => string, Set<string>>();

  /** All names that are noted under one `describe` make one warning. */
  add(describe: (names: string[]) => string, name: string): void {
    const names = this.names.get(describe);
    if (names) names.add(name);
    else this.names.set(describe, new Set([name]));
  }

  warnings(): string[] {
    return [...this.names].map(([describe, names]) => describe([...names]));
  }
}
