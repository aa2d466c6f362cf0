import { axpy } from './vectors';

function at(base: usize, index: usize): usize {
  return base + (index << 3);
}

/** The index in whichever lane holds the larger value. */
function indexOfLarger(values: v128, indices: v128): i32 {
  return f64x2.extract_lane(values, 1) > f64x2.extract_lane(values, 0)
    ? i32x4.extract_lane(indices, 2)
    : i32x4.extract_lane(indices, 0);
}

/** `state` holds gradient, up, down, diagonal and moved, `stride` apart. `from` and `to` are even. */
export function pairSteps(
  rows: usize,
  starts: usize,
  state: usize,
  stride: usize,
  count: usize,
  from: usize,
  to: usize,
  tolerance: f64,
  flat: f64,
  steps: i32,
): i32 {
  const up = at(state, stride);
  const down = at(up, stride);
  const diagonal = at(down, stride);
  const moved = at(diagonal, stride);
  const zero = f64x2.splat(0);
  const lowest = f64x2.splat(-Infinity);
  const flats = f64x2.splat(flat);
  const two = i32x4.splat(2);
  const firstIndices = i32x4.replace_lane(i32x4.splat(<i32>from), 2, <i32>from + 1);
  for (let step = 0; step < steps; step++) {
    let steepest = lowest;
    let greatest = lowest;
    let found = zero;
    for (let k = from << 3, indices = firstIndices; k < to << 3; k += 16, indices = i32x4.add(indices, two)) {
      const slopes = v128.load(state + k);
      const rises = v128.bitselect(f64x2.neg(slopes), lowest, f64x2.gt(v128.load(up + k), zero));
      found = v128.bitselect(indices, found, f64x2.gt(rises, steepest));
      steepest = f64x2.pmax(steepest, rises);
      greatest = f64x2.pmax(greatest, v128.bitselect(slopes, lowest, f64x2.gt(v128.load(down + k), zero)));
    }
    const least = -max(f64x2.extract_lane(steepest, 0), f64x2.extract_lane(steepest, 1));
    if (!(max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1)) - least > tolerance)) return step;
    const rising = indexOfLarger(steepest, found);
    if (load<i32>(starts + (rising << 2)) < 0) return ~(rising + (step << 12));
    const row = at(rows, load<i32>(starts + (rising << 2)));

    const leasts = f64x2.splat(least);
    const own = v128.load64_splat(at(diagonal, rising));
    let best = zero;
    for (let k = from << 3, indices = firstIndices; k < to << 3; k += 16, indices = i32x4.add(indices, two)) {
      const excess = v128.and(
        f64x2.pmax(zero, f64x2.sub(v128.load(state + k), leasts)),
        f64x2.gt(v128.load(down + k), zero),
      );
      const shared = v128.load(row + k);
      const bend = f64x2.pmax(flats, f64x2.sub(f64x2.add(own, v128.load(diagonal + k)), f64x2.add(shared, shared)));
      const gain = f64x2.div(f64x2.mul(excess, excess), bend);
      found = v128.bitselect(indices, found, f64x2.gt(gain, best));
      best = f64x2.pmax(best, gain);
    }
    if (!v128.any_true(best)) return step;
    const falling = indexOfLarger(best, found);
    if (load<i32>(starts + (falling << 2)) < 0) return ~(falling + (step << 12));

    const bend = max(
      flat,
      load<f64>(at(diagonal, rising)) + load<f64>(at(diagonal, falling)) - 2 * load<f64>(at(row, falling)),
    );
    const room = min(load<f64>(at(up, rising)), load<f64>(at(down, falling)));
    if (room === Infinity && bend === flat) return step;
    const length = min((load<f64>(at(state, falling)) - least) / bend, room);
    for (let k = rising, change = length, turn = 0; turn < 2; turn++, k = falling, change = -length) {
      store<f64>(at(up, k), load<f64>(at(up, k)) - change);
      store<f64>(at(down, k), load<f64>(at(down, k)) + change);
      store<f64>(at(moved, k), load<f64>(at(moved, k)) + change);
      axpy(change, at(rows, load<i32>(starts + (k << 2))), state, count);
    }
  }
  return steps;
}
