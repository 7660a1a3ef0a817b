/** Runs `work` while Math.exp and Math.log err in the last bit for about half of all arguments. */
export async function onAnotherEngine(work) {
  const { exp, log } = Math;
  const float = new Float64Array(1);
  const halves = new Int32Array(float.buffer);
  const nudged = (exact) => (x) => {
    float[0] = exact(x);
    if (halves[0] & 2) halves[0] ^= 1;
    return float[0];
  };
  Object.assign(Math, { exp: nudged(exp), log: nudged(log) });
  try {
    return await work();
  } finally {
    Object.assign(Math, { exp, log });
  }
}
