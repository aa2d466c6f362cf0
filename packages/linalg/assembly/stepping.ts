import { plusProduct, sumLanes } from './lanes';

export function rotate(cos: f64, sin: f64, a: usize, b: usize, length: usize): void {
  const cosines = f64x2.splat(cos);
  const sines = f64x2.splat(sin);
  const paired = (length & ~1) << 3;
  for (let at: usize = 0; at < paired; at += 16) {
    const first = v128.load(a + at);
    const second = v128.load(b + at);
    v128.store(a + at, plusProduct(f64x2.mul(cosines, first), sines, second));
    v128.store(b + at, f64x2.sub(f64x2.mul(cosines, second), f64x2.mul(sines, first)));
  }
  if (!(length & 1)) return;
  const last = load<f64>(a + paired);
  store<f64>(a + paired, cos * last + sin * load<f64>(b + paired));
  store<f64>(b + paired, cos * load<f64>(b + paired) - sin * last);
}

export function absoluteDot(a: usize, b: usize, length: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  const end = a + (length << 3);
  for (; a + 32 <= end; a += 32, b += 32) {
    even = plusProduct(even, f64x2.abs(v128.load(a)), v128.load(b));
    odd = plusProduct(odd, f64x2.abs(v128.load(a, 16)), v128.load(b, 16));
  }
  let sum = sumLanes(f64x2.add(even, odd));
  for (; a < end; a += 8, b += 8) sum += abs(load<f64>(a)) * load<f64>(b);
  return sum;
}

export function largestMagnitude(values: usize, length: usize): f64 {
  let largest = f64x2.splat(0);
  for (const end = values + ((length & ~1) << 3); values < end; values += 16)
    largest = f64x2.pmax(largest, f64x2.abs(v128.load(values)));
  if (length & 1) largest = f64x2.pmax(largest, f64x2.abs(v128.load64_zero(values)));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

export function nextAtBound(table: usize, stride: usize, from: i32, to: i32, t: f64, pace: f64, step: f64): i32 {
  const apart = stride << 3;
  const times = f64x2.splat(t);
  const paces = f64x2.splat(pace);
  const steps = f64x2.splat(step);
  const zero = f64x2.splat(0);
  for (let k = from; k < to; k += 2) {
    let at = table + (k << 3);
    const value = v128.load(at);
    const rate = v128.load((at += apart));
    const low = v128.load((at += apart));
    const lowSlope = v128.load((at += apart));
    const above = f64x2.sub(value, plusProduct(low, times, lowSlope));
    const clearsLow = f64x2.gt(plusProduct(above, steps, f64x2.sub(rate, f64x2.mul(paces, lowSlope))), zero);
    const high = v128.load((at += apart));
    const highSlope = v128.load(at + apart);
    const below = f64x2.sub(plusProduct(high, times, highSlope), value);
    const clearsHigh = f64x2.gt(plusProduct(below, steps, f64x2.sub(f64x2.mul(paces, highSlope), rate)), zero);
    const clear = i64x2.bitmask(v128.and(clearsLow, clearsHigh));
    if (clear !== 3) return k + (clear & 1);
  }
  return to;
}
