import { scramble } from '../table/hash.ts';
import { LABEL_GAP, type Points } from './points.ts';

/**
 * The points in `width` dimensions, by a count sketch: each axis, and each label, is added to one
 * new axis with a random sign. Distances keep their size to within about 1 / √(2 × width) of it
 * (Johnson and Lindenstrauss). Points of the same `seed` share a space.
 */
export function projected(points: Points, width: number, seed: number): Points {
  const { count, labelWidth } = points;
  const data = new Float64Array(count * width);
  const hashes = Int32Array.from({ length: points.width }, (_, axis) => scramble(seed + axis));
  // Numbers take the new axes in turn, so that none is left idle and no two collide without need.
  const targets = hashes.map((_, axis) => axis % width);
  const labelSize = Math.sqrt(LABEL_GAP / 2);
  for (let point = 0; point < count; point++) {
    const [from, to] = [point * points.width, point * width];
    for (let axis = 0; axis < labelWidth; axis++) {
      const hash = scramble(hashes[axis] + points.data[from + axis]);
      data[to + ((hash >>> 1) % width)] += (2 * (hash & 1) - 1) * labelSize;
    }
    for (let axis = labelWidth; axis < points.width; axis++)
      data[to + targets[axis]] += (2 * (hashes[axis] & 1) - 1) * points.data[from + axis];
  }
  return { count, width, labelWidth: 0, data };
}
