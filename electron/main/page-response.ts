import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

/** All that the build makes. With no other folder, `..` or escape allowed, no path leads out. */
const BUILT_FILE = /^\/(index\.html|assets\/\w[\w.-]*)$/;

/** Serves the built page out of `folder`, and nothing else. */
export async function pageResponse(folder: string, url: string): Promise<Response> {
  const { host, pathname } = new URL(url);
  const type = CONTENT_TYPES.get(extname(pathname));
  const isBuiltFile = host === 'app' && BUILT_FILE.test(pathname);
  const body = type && isBuiltFile && (await readFile(join(folder, pathname)).catch(() => null));
  if (!body) return new Response(null, { status: 404 });
  return new Response(new Uint8Array(body), {
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': PAGE_POLICY,
      'X-Content-Type-Options': 'nosniff',
    },
  });
}
