/** Splits the endpoints into groups that share cones, and divides the effort among them, whatever the thread count. */
import { eventOf, FALL, NEVER, pointOfEndpoint, RISE, type TimingGraph } from '../../timing/graph';
import { arrivalsOf } from '../../timing/static-timing';
import type { Group } from './search';
import {
  MAX_GROUPS,
  MAX_WORK_PER_ENDPOINT,
  MIN_GROUP_WEIGHT,
  MIN_WORK_PER_ENDPOINT,
  USUAL_FAULTS_PER_ENDPOINT,
  WORK_FOR_A_DESIGN,
} from './tuning';

/** By point: the base-2 logarithm of the number of paths to it. */
function logPathCounts({ pointCount, sourceCount, arcStart, arcFrom }: TimingGraph): Float64Array {
  const logs = new Float64Array(pointCount).fill(NEVER, sourceCount);
  for (let point = sourceCount; point < pointCount; point++) {
    for (let arc = arcStart[point]; arc < arcStart[point + 1]; arc++) {
      const high = Math.max(logs[point], logs[arcFrom[arc]]);
      if (high !== NEVER)
        logs[point] = high + Math.log2(1 + 2 ** (Math.min(logs[point], logs[arcFrom[arc]]) - high));
    }
  }
  return logs;
}

/** Each point's preorder number in the tree of statically slowest paths. Neighbours share a long path prefix. */
function placesBySlowestPath(timing: TimingGraph): Int32Array {
  const { pointCount, arcStart, arcFrom } = timing;
  const arrivals = arrivalsOf(timing);
  const arrivalAt = (point: number): number =>
    Math.max(arrivals[eventOf(point, FALL)], arrivals[eventOf(point, RISE)]);
  const parents = new Int32Array(pointCount).fill(-1);
  const sizes = new Int32Array(pointCount).fill(1);
  for (let point = pointCount - 1; point >= 0; point--) {
    for (let arc = arcStart[point]; arc < arcStart[point + 1]; arc++)
      if (parents[point] < 0 || arrivalAt(arcFrom[arc]) > arrivalAt(parents[point]))
        parents[point] = arcFrom[arc];
    if (parents[point] >= 0) sizes[parents[point]] += sizes[point];
  }
  const places = new Int32Array(pointCount);
  const nextPlace = new Int32Array(pointCount);
  let nextRoot = 0;
  parents.forEach((parent, point) => {
    places[point] = parent < 0 ? nextRoot : nextPlace[parent];
    if (parent < 0) nextRoot += sizes[point];
    else nextPlace[parent] += sizes[point];
    nextPlace[point] = places[point] + 1;
  });
  return places;
}

/** `effort` scales the work that is allowed. */
export function groupsOf(
  timing: TimingGraph,
  endpoints: readonly number[],
  perEndpoint: number,
  effort: number,
): Group[] {
  const [logs, places] = [logPathCounts(timing), placesBySlowestPath(timing)];
  const pointOf = (endpoint: number): number => pointOfEndpoint(timing, endpoint);
  const weightOf = (endpoint: number): number => 1 + Math.round(Math.max(logs[pointOf(endpoint)], 0)) ** 2;
  const total = endpoints.reduce((sum, endpoint) => sum + weightOf(endpoint), 0);
  const count = Math.min(Math.ceil(total / MIN_GROUP_WEIGHT), MAX_GROUPS);
  const members = Array.from({ length: count }, (): number[] => []);
  let passed = 0;
  for (const endpoint of [...endpoints].sort((a, b) => places[pointOf(a)] - places[pointOf(b)])) {
    members[Math.floor((passed * count) / total)].push(endpoint);
    passed += weightOf(endpoint);
  }
  const scale = effort * Math.max(perEndpoint / USUAL_FAULTS_PER_ENDPOINT, 1);
  return members
    .filter(({ length }) => length > 0)
    .map((group) => {
      const [least, most] = [MIN_WORK_PER_ENDPOINT * group.length, MAX_WORK_PER_ENDPOINT * group.length];
      return { endpoints: group, work: scale * Math.min(Math.max(WORK_FOR_A_DESIGN / count, least), most) };
    });
}
