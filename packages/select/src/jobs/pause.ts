/** Lets timers and events run, one of which may abort a signal. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** In milliseconds. A pause takes up to four in a browser. */
const LONGEST_RUN = 15;

/** Makes a function for loops of short steps, which pauses only once the thread has been held for a while. */
export function occasionalPause(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < LONGEST_RUN) return;
    await pause();
    since = performance.now();
  };
}
