import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** By path. An editor keeps the linter running, so an entry holds only until its file changes. */
const cache = new Map();

function scriptOf(path) {
  const text = readFileSync(path, 'utf8');
  if (!path.endsWith('.svelte')) return text;
  return Array.from(text.matchAll(/<script\b.*?>(.*?)<\/script>/gs), ([, code]) => code).join('\n');
}

const isOwnCode = (specifier) => /^\..*\.(ts|js|svelte)$/.test(specifier);

function importsOf(path) {
  const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (cache.get(path)?.changed !== changed) {
    const imports = ts
      .preProcessFile(scriptOf(path))
      .importedFiles.map(({ fileName }) => fileName)
      .filter(isOwnCode)
      .map((specifier) => resolve(dirname(path), specifier));
    cache.set(path, { changed, imports });
  }
  return cache.get(path).imports;
}

/** The files by which imports lead from `from` to `to`, both included; else undefined. */
function chainOf(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chainOf(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** Unlike the import plugins' `no-cycle`, it counts imports of types: a reader must follow those too. */
export const noImportCircle = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      circle: 'This import leads back here: {{chain}}. Move what is shared to a file of its own.',
    },
  },
  create(context) {
    const { filename } = context;
    const folder = dirname(filename);
    const seen = new Set();
    const check = ({ source }) => {
      if (!isOwnCode(source?.value ?? '')) return;
      const files = chainOf(resolve(folder, source.value), filename, seen);
      if (!files) return;
      const chain = files.map((file) => relative(folder, file)).join(' > ');
      context.report({ node: source, messageId: 'circle', data: { chain } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
