const INTERVAL_MILLISECONDS = 150;

/** Of calls that come faster than anyone could read, passes on the first at once, and then the latest now and then. */
export function throttled<T>(call: (value: T) => void): (value: T) => void {
  let [isResting, waiting]: [boolean, T[]] = [false, []];
  const flush = (): void => {
    isResting = waiting.length > 0;
    if (!isResting) return;
    call(waiting.pop() as T);
    setTimeout(flush, INTERVAL_MILLISECONDS);
  };
  return (value) => {
    waiting = [value];
    if (!isResting) flush();
  };
}
