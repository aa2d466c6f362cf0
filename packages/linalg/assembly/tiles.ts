import { plusProduct, storeTwo } from './lanes';

function plusSquare(sum: v128, a: v128, b: v128): v128 {
  const difference = f64x2.sub(a, b);
  return plusProduct(sum, difference, difference);
}

function plusAbsolute(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.abs(f64x2.sub(a, b)));
}

/** The type argument picks the term by its size, which makes the compiler emit one branch-free loop for each. */
function plusTerm<Term>(sum: v128, a: v128, b: v128): v128 {
  if (sizeof<Term>() === 1) return plusProduct(sum, a, b);
  if (sizeof<Term>() === 2) return plusSquare(sum, a, b);
  return plusAbsolute(sum, a, b);
}

/** One query against the eight rows of a tile. */
function oneQuery<Term>(tile: usize, bytes: usize, query: usize, out: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (const end = query + bytes; query < end; query += 8, tile += 64) {
    const value = v128.load64_splat(query);
    s0 = plusTerm<Term>(s0, v128.load(tile), value);
    s1 = plusTerm<Term>(s1, v128.load(tile, 16), value);
    s2 = plusTerm<Term>(s2, v128.load(tile, 32), value);
    s3 = plusTerm<Term>(s3, v128.load(tile, 48), value);
  }
  v128.store(out, s0);
  v128.store(out, s1, 16);
  v128.store(out, s2, 32);
  v128.store(out, s3, 48);
}

function outAt(out: usize, starts: usize): usize {
  return out + (load<u32>(starts) << 3);
}

/** Four queries against four rows: six loads feed eight sums, which keeps the multipliers busy. */
function fourQueries<Term>(tile: usize, bytes: usize, query: usize, out: usize, starts: usize): void {
  let a0 = f64x2.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  const twice = 2 * bytes;
  const thrice = 3 * bytes;
  for (const end = query + bytes; query < end; query += 8, tile += 64) {
    const first = v128.load(tile);
    const second = v128.load(tile, 16);
    let value = v128.load64_splat(query);
    a0 = plusTerm<Term>(a0, first, value);
    a1 = plusTerm<Term>(a1, second, value);
    value = v128.load64_splat(query + bytes);
    b0 = plusTerm<Term>(b0, first, value);
    b1 = plusTerm<Term>(b1, second, value);
    value = v128.load64_splat(query + twice);
    c0 = plusTerm<Term>(c0, first, value);
    c1 = plusTerm<Term>(c1, second, value);
    value = v128.load64_splat(query + thrice);
    d0 = plusTerm<Term>(d0, first, value);
    d1 = plusTerm<Term>(d1, second, value);
  }
  storeTwo(outAt(out, starts), a0, a1);
  storeTwo(outAt(out, starts + 4), b0, b1);
  storeTwo(outAt(out, starts + 8), c0, c1);
  storeTwo(outAt(out, starts + 12), d0, d1);
}

/** Each tile meets every query while it is in the cache. Without `starts` there is one query, written at `out`. */
function sweep<Term>(
  tiles: usize,
  tileCount: usize,
  width: usize,
  queries: usize,
  out: usize,
  starts: usize,
  count: usize,
): void {
  const bytes = width << 3;
  for (; tileCount > 0; tileCount--, tiles += bytes << 3, out += 64) {
    let k: usize = 0;
    for (; k + 4 <= count; k += 4) {
      for (let half: usize = 0; half < 64; half += 32)
        fourQueries<Term>(tiles + half, bytes, queries + k * bytes, out + half, starts + (k << 2));
    }
    for (; k < count; k++)
      oneQuery<Term>(tiles, bytes, queries + k * bytes, starts ? outAt(out, starts + (k << 2)) : out);
  }
}

export function sweepTiles(
  term: i32,
  tiles: usize,
  tileCount: usize,
  width: usize,
  queries: usize,
  out: usize,
  starts: usize,
  count: usize,
): void {
  if (term === 0) sweep<u8>(tiles, tileCount, width, queries, out, starts, count);
  else if (term === 1) sweep<u16>(tiles, tileCount, width, queries, out, starts, count);
  else sweep<u32>(tiles, tileCount, width, queries, out, starts, count);
}

export function tileSparseDots(
  tiles: usize,
  tileCount: usize,
  width: usize,
  queries: usize,
  features: usize,
  out: usize,
  starts: usize,
  count: usize,
): void {
  for (; tileCount > 0; tileCount--, tiles += width << 6, out += 64) {
    for (let k: usize = 0, at = features; k < count; k++, at += 4) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      const query = queries + ((k * width) << 3);
      for (let feature = load<i32>(at); feature >= 0; feature = load<i32>((at += 4))) {
        const value = v128.load64_splat(query + (feature << 3));
        const entries = tiles + (feature << 6);
        s0 = plusProduct(s0, v128.load(entries), value);
        s1 = plusProduct(s1, v128.load(entries, 16), value);
        s2 = plusProduct(s2, v128.load(entries, 32), value);
        s3 = plusProduct(s3, v128.load(entries, 48), value);
      }
      const results = outAt(out, starts + (k << 2));
      storeTwo(results, s0, s1);
      storeTwo(results + 32, s2, s3);
    }
  }
}
