import { BINARY } from './binary.ts';
import { PAGE_BYTES, type Kernels } from './kernel-types.ts';
import { plainKernels } from './plain-kernels.ts';

let compiled: WebAssembly.Module | undefined;

export function simdKernels(pages: number): Kernels {
  compiled ??= new WebAssembly.Module(Buffer.from(BINARY, 'base64'));
  const memory = new WebAssembly.Memory({ initial: pages });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { ...exports, cells: new Float64Array(memory.buffer) } as unknown as Kernels;
}

/** With room for so many numbers. */
export function fastestKernels(cells: number): Kernels {
  const pages = Math.ceil((8 * cells) / PAGE_BYTES);
  try {
    return simdKernels(pages);
  } catch {
    // An old processor has no SIMD, and a cap on address space leaves no room for WebAssembly.
    return plainKernels(pages);
  }
}

const FEWEST_CELLS = 1 << 20;

/** Those in whose memory the latest `scratch` lies. */
export let kernels = fastestKernels(FEWEST_CELLS);

/** Arrays of zeros, whose `byteOffset` the kernels take as an address. They last until the next call. */
export function scratch(lengths: readonly number[]): Float64Array[] {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  // Memory is replaced and never grown. Growing detaches a buffer, and after the first that is
  // detached V8 checks every typed array at every access, which makes all loops half as fast.
  if (total > kernels.cells.length) kernels = fastestKernels(1.5 * total);
  const all = kernels.cells.fill(0, 0, total);
  let start = 0;
  return lengths.map((length) => all.subarray(start, (start += length)));
}
