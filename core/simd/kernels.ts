import { BINARY } from './binary.ts';
import { PAGE_BYTES, type Kernels } from './kernel-types.ts';
import { plainKernels } from './plain-kernels.ts';

export function simdKernels(): Kernels {
  const module = new WebAssembly.Module(Buffer.from(BINARY, 'base64'));
  return new WebAssembly.Instance(module).exports as unknown as Kernels;
}

function fastestKernels(): Kernels {
  try {
    return simdKernels();
  } catch {
    // An old processor has no SIMD, and a cap on address space leaves no room for WebAssembly.
    return plainKernels();
  }
}

export const kernels = fastestKernels();

/** Arrays of zeros, whose `byteOffset` the kernels take as an address. They last until the next call. */
export function scratch(lengths: readonly number[], { memory }: Kernels = kernels): Float64Array[] {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const lacking = 8 * total - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const all = new Float64Array(memory.buffer, 0, total).fill(0);
  let start = 0;
  return lengths.map((length) => all.subarray(start, (start += length)));
}
