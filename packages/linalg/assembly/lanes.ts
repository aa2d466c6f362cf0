export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** sum + a·b in each lane. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function storeTwo(out: usize, first: v128, second: v128): void {
  v128.store(out, first);
  v128.store(out, second, 16);
}

/**
 * out += the rows a, b, c and d, times the four `factors`. Four rows a pass read and write `out` a quarter as often.
 * The factors come from memory, since V8 would spread a number over the lanes again in every turn of the loop.
 */
export function addFour(out: usize, bytes: usize, a: usize, b: usize, c: usize, d: usize, factors: usize): void {
  const ka = v128.load64_splat(factors);
  const kb = v128.load64_splat(factors, 8);
  const kc = v128.load64_splat(factors, 16);
  const kd = v128.load64_splat(factors, 24);
  for (const end = out + (bytes & ~15); out < end; out += 16, a += 16, b += 16, c += 16, d += 16) {
    const first = plusProduct(f64x2.mul(ka, v128.load(a)), kb, v128.load(b));
    const second = plusProduct(f64x2.mul(kc, v128.load(c)), kd, v128.load(d));
    v128.store(out, f64x2.add(v128.load(out), f64x2.add(first, second)));
  }
  if (bytes & 8) {
    const first = load<f64>(factors) * load<f64>(a) + load<f64>(factors, 8) * load<f64>(b);
    const second = load<f64>(factors, 16) * load<f64>(c) + load<f64>(factors, 24) * load<f64>(d);
    store<f64>(out, load<f64>(out) + (first + second));
  }
}

/** out[0..4) += sign · (a·x, b·x, c·x, d·x). */
export function dotFour(out: usize, sign: f64, x: usize, bytes: usize, a: usize, b: usize, c: usize, d: usize): void {
  let sa = f64x2.splat(0);
  let sb = sa;
  let sc = sa;
  let sd = sa;
  for (const end = x + (bytes & ~15); x < end; x += 16, a += 16, b += 16, c += 16, d += 16) {
    const value = v128.load(x);
    sa = plusProduct(sa, value, v128.load(a));
    sb = plusProduct(sb, value, v128.load(b));
    sc = plusProduct(sc, value, v128.load(c));
    sd = plusProduct(sd, value, v128.load(d));
  }
  if (bytes & 8) {
    const value = v128.load64_zero(x);
    sa = plusProduct(sa, value, v128.load64_zero(a));
    sb = plusProduct(sb, value, v128.load64_zero(b));
    sc = plusProduct(sc, value, v128.load64_zero(c));
    sd = plusProduct(sd, value, v128.load64_zero(d));
  }
  store<f64>(out, load<f64>(out) + sign * sumLanes(sa));
  store<f64>(out, load<f64>(out, 8) + sign * sumLanes(sb), 8);
  store<f64>(out, load<f64>(out, 16) + sign * sumLanes(sc), 16);
  store<f64>(out, load<f64>(out, 24) + sign * sumLanes(sd), 24);
}
