import asc from 'assemblyscript/asc';

const SOURCE = 'resources/simd/assembly/kernels.ts';
const OPTIONS =
  '-O3 --converge --enable simd --runtime stub --noAssert --importMemory --noExportMemory'.split(
    ' ',
  );

/** The text of core/simd/binary.ts. It is committed, so that building the product needs no second compiler. */
export async function binaryModule(): Promise<string> {
  let binary: Uint8Array = new Uint8Array(0);
  const { error, stderr } = await asc.main([SOURCE, '--outFile', 'kernels.wasm', ...OPTIONS], {
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
  });
  if (error) throw new Error(String(stderr));
  return `// Compiled from ${SOURCE} by \`npm run build:simd\`.
export const BINARY =
  '${Buffer.from(binary).toString('base64')}';
`;
}
