// AssemblyScript, which `npm run build:simd` compiles to core/simd/binary.ts. Addresses are in bytes.
// Every sum adds its terms in one fixed order, that of core/simd/plain-kernels.ts. So results are
// the same to the last bit on every processor, and records replay.

/** Writes (value - mean) x factor, with `step` bytes from each to the next. */
export function standardise(
  from: usize,
  length: usize,
  mean: f64,
  factor: f64,
  to: usize,
  step: usize,
): void {
  for (const end = from + 8 * length; from < end; from += 8, to += step)
    store<f64>(to, (load<f64>(from) - mean) * factor);
}

function addTo(address: usize, low: v128, high: v128): void {
  v128.store(address, f64x2.add(v128.load(address), low));
  v128.store(address, f64x2.add(v128.load(address, 16), high), 16);
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/**
 * Adds a 4 x 4 tile of sums of products to the four lines at `sums`. Each of the `count` terms has
 * four numbers on the left, side by side, and four on the right, `rightStep` bytes after the last.
 */
// prettier-ignore
function addTile(left: usize, right: usize, rightStep: usize, count: usize, sums: usize, lineStep: usize): void {
  const zero = f64x2.splat(0);
  let a0 = zero, a1 = zero, b0 = zero, b1 = zero, c0 = zero, c1 = zero, d0 = zero, d1 = zero;
  for (const end = left + 32 * count; left < end; left += 32, right += rightStep) {
    const low = v128.load(right), high = v128.load(right, 16);
    const a = v128.load64_splat(left);
    a0 = plusProduct(a0, a, low); a1 = plusProduct(a1, a, high);
    const b = v128.load64_splat(left, 8);
    b0 = plusProduct(b0, b, low); b1 = plusProduct(b1, b, high);
    const c = v128.load64_splat(left, 16);
    c0 = plusProduct(c0, c, low); c1 = plusProduct(c1, c, high);
    const d = v128.load64_splat(left, 24);
    d0 = plusProduct(d0, d, low); d1 = plusProduct(d1, d, high);
  }
  addTo(sums, a0, a1);
  addTo(sums + lineStep, b0, b1);
  addTo(sums + 2 * lineStep, c0, c1);
  addTo(sums + 3 * lineStep, d0, d1);
}

/** Each panel holds four columns, row by row. Only the upper triangle of `sums` is kept up. */
export function addCrossProducts(
  panels: usize,
  count: usize,
  panelStep: usize,
  rows: usize,
  sums: usize,
): void {
  const lineStep = count * 32;
  for (let i: usize = 0; i < count; i++) {
    for (let j = i; j < count; j++) {
      const tile = sums + 4 * i * lineStep + 32 * j;
      addTile(panels + i * panelStep, panels + j * panelStep, 32, rows, tile, lineStep);
    }
  }
}

/** Adds to four outputs their weighted sums of `count` inputs. Each column has `rows`, a multiple of four. */
export function addCombination(
  weights: usize,
  inputs: usize,
  count: usize,
  rows: usize,
  outputs: usize,
): void {
  const step = rows * 8;
  for (let at: usize = 0; at < step; at += 32)
    addTile(weights, inputs + at, step, count, outputs + at, step);
}

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Writes the dot products of `x` with four columns. Each has `rows`, an even number. */
// prettier-ignore
export function fourDots(x: usize, a: usize, b: usize, c: usize, d: usize, rows: usize, to: usize): void {
  const zero = f64x2.splat(0);
  let xa = zero, xb = zero, xc = zero, xd = zero;
  for (let at: usize = 0; at < 8 * rows; at += 16) {
    const own = v128.load(x + at);
    xa = plusProduct(xa, own, v128.load(a + at));
    xb = plusProduct(xb, own, v128.load(b + at));
    xc = plusProduct(xc, own, v128.load(c + at));
    xd = plusProduct(xd, own, v128.load(d + at));
  }
  store<f64>(to, sumOfLanes(xa));
  store<f64>(to, sumOfLanes(xb), 8);
  store<f64>(to, sumOfLanes(xc), 16);
  store<f64>(to, sumOfLanes(xd), 24);
}

/** Writes the sum of a column, and then that of its squares. It has `rows`, an even number. */
export function sumAndSquares(x: usize, rows: usize, to: usize): void {
  let sum = f64x2.splat(0);
  let squares = sum;
  for (const end = x + 8 * rows; x < end; x += 16) {
    const own = v128.load(x);
    sum = f64x2.add(sum, own);
    squares = plusProduct(squares, own, own);
  }
  store<f64>(to, sumOfLanes(sum));
  store<f64>(to, sumOfLanes(squares), 8);
}

/**
 * The squared distance between two points whose first `labels` axes are labels, each `labelGap` if
 * unlike. It may stop early, once `bound` is reached.
 */
function squaredDistance(
  a: usize,
  b: usize,
  labels: usize,
  width: usize,
  labelGap: f64,
  bound: f64,
): f64 {
  const labelEnd = labels * 8;
  const end = width * 8;
  let at: usize = 0;
  let unlike = i64x2.splat(0);
  for (; at + 16 <= labelEnd; at += 16)
    unlike = i64x2.sub(unlike, f64x2.ne(v128.load(a + at), v128.load(b + at)));
  let count = i32(i64x2.extract_lane(unlike, 0) + i64x2.extract_lane(unlike, 1));
  for (; at < labelEnd; at += 8) count += i32(load<f64>(a + at) !== load<f64>(b + at));
  let sum = f64(count) * labelGap;
  for (; at + 64 <= end && sum < bound; at += 64) {
    const first = f64x2.add(squaredGaps(a + at, b + at), squaredGaps(a + at + 16, b + at + 16));
    const second = f64x2.add(
      squaredGaps(a + at + 32, b + at + 32),
      squaredGaps(a + at + 48, b + at + 48),
    );
    sum += sumOfLanes(f64x2.add(first, second));
  }
  for (; at < end && sum < bound; at += 8) {
    const gap = load<f64>(a + at) - load<f64>(b + at);
    sum += gap * gap;
  }
  return sum;
}

function squaredGaps(a: usize, b: usize): v128 {
  const gaps = f64x2.sub(v128.load(a), v128.load(b));
  return f64x2.mul(gaps, gaps);
}

/** The first of the points from `start` to `end` that is nearer than `bound`, or `end`. Its distance goes to `found`. */
export function firstWithin(
  points: usize,
  start: usize,
  end: usize,
  query: usize,
  labels: usize,
  width: usize,
  labelGap: f64,
  bound: f64,
  found: usize,
): usize {
  for (; start < end; start++) {
    const distance = squaredDistance(
      points + start * width * 8,
      query,
      labels,
      width,
      labelGap,
      bound,
    );
    if (!(distance < bound)) continue;
    store<f64>(found, distance);
    break;
  }
  return start;
}
