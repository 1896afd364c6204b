/** Words for the best answer that a running job has so far. They are empty while it has found nothing. */
export function testableSoFar(count: number | bigint): string {
  if (Number(count) === 0) return '';
  return `${count.toLocaleString('en-US')} ${Number(count) === 1 ? 'fault' : 'faults'} testable`;
}
