/** Numbers from 0 to below 1, by Marsaglia's 32-bit xorshift: the same on every machine. */
export function seededRandom(seed: number): () => number {
  let bits = seed >>> 0 || 1;
  return () => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (bits >>> 0) / 2 ** 32;
  };
}
