/** Lets timers and events run, one of which may abort a signal. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (!(globalThis as { document?: { hidden: boolean } }).document?.hidden) return void setTimeout(resolve);
    // A hidden page gets a timer once a second, or even once a minute, but messages at once.
    const { port1, port2 } = new MessageChannel();
    Object.assign(port1, { onmessage: () => resolve(port1.close()) });
    port2.postMessage(null);
  });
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
