// npm run build:simd
import { writeFileSync } from 'node:fs';
import { binaryModule } from './compile.ts';

writeFileSync('core/simd/binary.ts', await binaryModule());
