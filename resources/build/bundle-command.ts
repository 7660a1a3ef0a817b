// Replaces the command and its worker thread in dist by a few bundled files. As some 500 modules,
// they would take a third of a second longer to start on every thread.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

const isPackage = (id: string): boolean => !id.startsWith('.') && !isAbsolute(id);

await build({
  input: { 'cli/main': 'core/cli/main.ts', 'workflow/worker': 'core/workflow/worker.ts' },
  platform: 'node',
  external: (id) => isPackage(id) || id.includes('/resources/engines/'),
  // Every file lies one folder down in dist, as its source does in core, so relative paths hold.
  makeAbsoluteExternalsRelative: false,
  output: { dir: 'dist', chunkFileNames: 'bundled/[name].js' },
});
