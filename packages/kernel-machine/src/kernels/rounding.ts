/** Entries with fewer digits than this are taken as exact, since counts and small examples look just like that. */
const FEWEST_DIGITS = 3;
const MOST_DIGITS = 11;

/** The step to which some entries of a matrix were rounded: as decimals, as significant digits or as float32. 0 if they were not. */
export function roundingOf(values: readonly number[], largest: number): number {
  const fewestDigits = (write: (value: number, digits: number) => string): number => {
    let digits = 1;
    for (const value of values) while (digits <= MOST_DIGITS && Number(write(value, digits)) !== value) digits++;
    return digits >= FEWEST_DIGITS && digits <= MOST_DIGITS ? digits : Infinity;
  };
  const exponent = Math.max(
    -fewestDigits((value, digits) => value.toFixed(digits)),
    Math.ceil(Math.log10(largest) - 1e-3) - fewestDigits((value, digits) => value.toPrecision(digits)),
  );
  const isFloat32 = values.every((value) => Math.fround(value) === value);
  const step = Number(`1e${exponent}`) || (isFloat32 ? largest * 2 ** -23 : 0);
  return step <= largest * 10 ** (0.5 - FEWEST_DIGITS) ? step : 0;
}
