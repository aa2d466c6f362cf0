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

/** out += ka·a + kb·b + kc·c + kd·d. Four rows a pass read and write `out` a quarter as often. */
export function addFour(
  out: usize,
  bytes: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  ka: f64,
  kb: f64,
  kc: f64,
  kd: f64,
): void {
  const va = f64x2.splat(ka);
  const vb = f64x2.splat(kb);
  const vc = f64x2.splat(kc);
  const vd = f64x2.splat(kd);
  const paired = bytes & ~15;
  for (let at: usize = 0; at < paired; at += 16) {
    const first = plusProduct(f64x2.mul(va, v128.load(a + at)), vb, v128.load(b + at));
    const second = plusProduct(f64x2.mul(vc, v128.load(c + at)), vd, v128.load(d + at));
    v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.add(first, second)));
  }
  if (paired < bytes) {
    const first = ka * load<f64>(a + paired) + kb * load<f64>(b + paired);
    const second = kc * load<f64>(c + paired) + kd * load<f64>(d + paired);
    store<f64>(out + paired, load<f64>(out + paired) + (first + second));
  }
}

/** out[0..4) += sign · (a·x, b·x, c·x, d·x). */
export function dotFour(out: usize, sign: f64, x: usize, bytes: usize, a: usize, b: usize, c: usize, d: usize): void {
  let sa = f64x2.splat(0);
  let sb = sa;
  let sc = sa;
  let sd = sa;
  const paired = bytes & ~15;
  for (let at: usize = 0; at < paired; at += 16) {
    const value = v128.load(x + at);
    sa = plusProduct(sa, value, v128.load(a + at));
    sb = plusProduct(sb, value, v128.load(b + at));
    sc = plusProduct(sc, value, v128.load(c + at));
    sd = plusProduct(sd, value, v128.load(d + at));
  }
  if (paired < bytes) {
    const value = v128.load64_zero(x + paired);
    sa = plusProduct(sa, value, v128.load64_zero(a + paired));
    sb = plusProduct(sb, value, v128.load64_zero(b + paired));
    sc = plusProduct(sc, value, v128.load64_zero(c + paired));
    sd = plusProduct(sd, value, v128.load64_zero(d + paired));
  }
  store<f64>(out, load<f64>(out) + sign * sumLanes(sa));
  store<f64>(out, load<f64>(out, 8) + sign * sumLanes(sb), 8);
  store<f64>(out, load<f64>(out, 16) + sign * sumLanes(sc), 16);
  store<f64>(out, load<f64>(out, 24) + sign * sumLanes(sd), 24);
}
