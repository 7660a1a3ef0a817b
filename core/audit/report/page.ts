import { createHash } from 'node:crypto';
import { markup, type Content, type Markup } from './markup.ts';

/** A whole page, whose policy lets it load and run nothing but its own style. */
export function htmlPage(title: string, style: Markup, content: Content): string {
  const styleHash = createHash('sha256').update(style.source).digest('base64');
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${styleHash}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
</head>
<body><main>
${content}
</main></body>
</html>
`.source;
}
