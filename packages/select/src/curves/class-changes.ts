import type { PathScores, ScoreSegment } from '@pathwise/core';
import { classPairs, indexOfLargest } from '@pathwise/core/authoring';
import type { Changes } from '../jobs/job.js';
import { firstLargest, roundingOf } from '../scoring/ties.js';

type Emit = (at: number, entry: number, state: number) => void;

/** The length over which a segment's slopes are told from rounding error. The last may have no end. */
const lengthOf = ({ from, to }: ScoreSegment): number => (to < Infinity ? to - from : Math.max(1, Math.abs(from)));

/**
 * Reports each entry's first sign (1 if positive, else 0), and every change of it. A score that stays at zero along a
 * segment, as that of a repeated row on a boundary does, has the sign `ofZero`.
 */
function followSigns(segments: Iterable<ScoreSegment>, ofZero: number, emit: Emit): void {
  let signs: Int8Array | undefined;
  for (const segment of segments) {
    const { from, to, scores, slopes } = segment;
    signs ??= new Int8Array(scores.length).fill(-1);
    const [length, rounding] = [lengthOf(segment), roundingOf(scores)];
    for (let i = 0; i < scores.length; i++) {
      const move = length * slopes[i];
      const end = to === Infinity && Math.abs(move) > rounding ? move : scores[i] + move;
      // An end that is zero up to rounding takes the sign of the other.
      const own = end > rounding ? 1 : end < -rounding ? 0 : -1;
      const first = scores[i] > rounding ? 1 : scores[i] < -rounding ? 0 : own < 0 ? ofZero : own;
      const last = own < 0 ? first : own;
      if (first === signs[i] && last === first) continue;
      if (first !== signs[i]) emit(from, i, first);
      if (last !== first) emit(Math.min(to, from - scores[i] / slopes[i]), i, last);
      signs[i] = last;
    }
  }
}

/** Reports each row's first largest column, and every change of it, by walking the upper envelope of its lines. */
function followLargest(segments: Iterable<ScoreSegment>, columns: number, emit: Emit): void {
  let leaders: Int32Array | undefined;
  for (const segment of segments) {
    const { from, to, scores, slopes } = segment;
    const rounding = roundingOf(scores);
    const leastSlope = rounding / lengthOf(segment);
    leaders ??= new Int32Array(scores.length / columns).fill(-1);
    for (let row = 0, first = 0; row < leaders.length; row++, first += columns) {
      let leader = firstLargest(scores, first, first + columns, rounding);
      for (let distance = 0; leader >= 0;) {
        if (leader - first !== leaders[row]) emit(from + distance, row, (leaders[row] = leader - first));
        let [next, soonest] = [-1, to - from];
        for (let i = first; i < first + columns; i++) {
          if (slopes[i] <= slopes[leader] + leastSlope) continue;
          const meeting = (scores[leader] - scores[i]) / (slopes[i] - slopes[leader]);
          // Of lines that coincide, the first stays.
          const isTwin =
            next >= 0 &&
            Math.abs(scores[i] - scores[next]) <= rounding &&
            Math.abs(slopes[i] - slopes[next]) <= leastSlope;
          if (meeting < soonest && !isTwin) [next, soonest] = [i, meeting];
        }
        [leader, distance] = [next, Math.max(distance, soonest)];
      }
    }
  }
}

/** Makes the function that takes a new sign of one column of a row, and gives the row's class. */
function classKeeper(
  { decision, classes }: PathScores,
  rowCount: number,
): (row: number, column: number, sign: number) => number {
  const count = classes.length;
  const pairs = classPairs(count);
  const columns = decision === 'votes' ? pairs.length : count - 1;
  const signs = new Uint8Array(rowCount * columns);
  // With no column positive yet, each class has the votes of its pairs with all later classes.
  const votes = new Int32Array(rowCount * count).map((_, i) => count - 1 - (i % count));
  return (row, column, sign) => {
    const change = sign - signs[row * columns + column];
    signs[row * columns + column] = sign;
    if (decision !== 'votes') {
      const rank = signs.subarray(row * columns, (row + 1) * columns).indexOf(0);
      return rank < 0 ? columns : rank;
    }
    votes[row * count + pairs[column][0]] -= change;
    votes[row * count + pairs[column][1]] += change;
    return indexOfLargest(votes.subarray(row * count, (row + 1) * count));
  };
}

/** Collects what `walk` reports in order of value, keeping only real changes and each row's last word at a value. */
export function recordChanges(rowCount: number, walk: (record: Emit) => void): Changes {
  const [at, rows, states]: number[][] = [[], [], []];
  const latest = new Int32Array(rowCount).fill(-1);
  walk((value, row, state) => {
    const last = latest[row];
    if (last >= 0 && (at[last] === value || states[last] === state)) states[last] = state;
    else {
      latest[row] = at.push(value) - 1;
      rows.push(row);
      states.push(state);
    }
  });
  return { at: Float64Array.from(at), rows: Int32Array.from(rows), states: Int32Array.from(states) };
}

/**
 * Every change of a row's predicted class along a path. `positions` renumbers the path's classes. A score of zero
 * is not positive, except that a novelty detector calls a row on its boundary usual.
 */
export function classChanges(scores: PathScores, rowCount: number, positions: Int32Array, isNovelty: boolean): Changes {
  return recordChanges(rowCount, (recordPosition) => {
    const record: Emit = (value, row, state) => recordPosition(value, row, positions[state]);
    if (scores.decision === 'largest') return followLargest(scores.tracks[0].segments(), scores.classes.length, record);
    const flips: { value: number; row: number; column: number; sign: number }[] = [];
    for (const track of scores.tracks) {
      const { columns } = track;
      followSigns(track.segments(), Number(isNovelty), (value, entry, sign) =>
        flips.push({ value, row: Math.floor(entry / columns.length), column: columns[entry % columns.length], sign }),
      );
    }
    const classAfter = classKeeper(scores, rowCount);
    flips.sort((a, b) => a.value - b.value);
    for (const { value, row, column, sign } of flips) record(value, row, classAfter(row, column, sign));
  });
}
