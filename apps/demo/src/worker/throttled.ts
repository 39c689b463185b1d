const INTERVAL_MILLISECONDS = 150;

/** Drops the calls that come faster than anyone could read. */
export function throttled<T>(call: (value: T) => void): (value: T) => void {
  let last = -Infinity;
  return (value) => {
    if (performance.now() - last < INTERVAL_MILLISECONDS) return;
    last = performance.now();
    call(value);
  };
}
