/** Keeps the last finished result, so that every view of one answer costs a single solve. */
export function remembered<Input, Rest extends unknown[], Output>(
  compute: (input: Input, ...rest: Rest) => Promise<Output>,
): (input: Input, ...rest: Rest) => Promise<Output> {
  let last: { key: string; output: Output } | undefined;
  return async (input, ...rest) => {
    const key = JSON.stringify(input);
    if (last?.key === key) return last.output;
    last = undefined;
    const output = await compute(input, ...rest);
    last = { key, output };
    return output;
  };
}
