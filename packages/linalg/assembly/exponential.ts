import { plusProduct } from './lanes';

/** The table holds the exponentialConstants of ../src/simd-loops.ts. A literal would be rebuilt from integers at every use. */
function constant(table: usize, index: usize): v128 {
  return v128.load64_splat(table + 1024 + (index << 3));
}

/** exp(x) = 2^(k/128) · exp(r) with |r| ≤ ln 2 / 256, where the Taylor series to degree 5 is exact to 6e-19. */
function exponential(argument: v128, table: usize): v128 {
  const smallest = constant(table, 0);
  const x = f64x2.pmax(argument, smallest);
  const rounder = constant(table, 1);
  const shifted = plusProduct(rounder, x, constant(table, 2));
  const k = f64x2.sub(shifted, rounder);
  const r = plusProduct(plusProduct(x, k, constant(table, 3)), k, constant(table, 4));
  const r2 = f64x2.mul(r, r);
  const low = plusProduct(constant(table, 5), constant(table, 6), r);
  const high = plusProduct(constant(table, 7), constant(table, 8), r);
  const first = v128.load64_zero(table + ((i32x4.extract_lane(shifted, 0) & 127) << 3));
  const power = v128.load64_lane(table + ((i32x4.extract_lane(shifted, 2) & 127) << 3), first, 1);
  const fraction = plusProduct(power, power, plusProduct(r, r2, plusProduct(low, r2, high)));
  return v128.and(i64x2.add(fraction, i64x2.shl(i64x2.shr_u(shifted, 7), 52)), f64x2.gt(argument, smallest));
}

/** An odd last value goes through the same loop, since the compiler inlines only a function that is called once. */
export function exponentiate(factor: f64, values: usize, length: usize, table: usize): void {
  const factors = f64x2.splat(factor);
  for (const end = values + (length << 3); values < end; values += 16) {
    const isPair = values + 8 < end;
    const result = exponential(f64x2.mul(factors, isPair ? v128.load(values) : v128.load64_zero(values)), table);
    if (isPair) v128.store(values, result);
    else v128.store64_lane(values, result, 0);
  }
}
