/** 53 bits of two multiplicative hashes, by which a rule is known if it comes round again. */
export function fingerprint(choices: Uint32Array): number {
  let [a, b] = [1, 2];
  for (let state = 0; state < choices.length; state++) {
    a = Math.imul(a ^ (a >>> 15) ^ choices[state], 0x9e3779b1);
    b = Math.imul(b ^ (b >>> 13), 0x85ebca6b) + choices[state];
  }
  return (a >>> 0) * 2 ** 21 + (b >>> 11);
}
