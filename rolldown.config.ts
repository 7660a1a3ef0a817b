// The command and its worker threads start from a few bundled files. As some 500 modules, they
// would take half a second longer on every thread.
import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';

const ENGINES = '/resources/engines/';

export default defineConfig({
  input: { 'cli/main': 'core/cli/main.ts', 'workflow/worker': 'core/workflow/worker.ts' },
  platform: 'node',
  external: (id) => id.includes(ENGINES) || !(id.startsWith('.') || isAbsolute(id)),
  // Every file lies one folder down in dist, as its sources do in core, so relative paths hold.
  makeAbsoluteExternalsRelative: false,
  output: { dir: 'dist', chunkFileNames: 'bundled/[name].js' },
});
