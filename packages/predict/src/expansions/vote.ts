/**
 * Makes the function that settles a one-vs-one vote without asking about every pair (Park and Fürnkranz 2007). The most
 * votes are the fewest losses. So each class plays only until it has lost more often than a limit, which rises from 0 until
 * some class lasts through all its games. That takes about two games for each class. A tie goes to the first in `order`.
 */
export function voteSettler(order: readonly number[]): (prefersSecond: (pair: number) => boolean) => number {
  const count = order.length;
  const [losses, met] = [new Int32Array(count), new Int32Array(count)];
  const playedIn = new Int32Array((count * (count - 1)) / 2);
  let vote = 0;
  return (prefersSecond) => {
    vote++;
    losses.fill(0);
    met.fill(0);
    for (let limit = 0; ; limit++) {
      for (const own of order) {
        while (losses[own] <= limit && ++met[own] < count) {
          const other = (own + met[own]) % count;
          const first = Math.min(own, other);
          const second = Math.max(own, other);
          const pair = (first * (2 * count - first - 3)) / 2 + second - 1;
          if (playedIn[pair] !== vote) losses[prefersSecond(pair) ? first : second]++;
          playedIn[pair] = vote;
        }
        if (losses[own] <= limit) return own;
      }
    }
  };
}
