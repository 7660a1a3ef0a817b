import { BrowserWindow, session, type PrintToPDFOptions } from 'electron';
import { randomUUID } from 'node:crypto';
import { LOCKED_PREFERENCES } from './lockdown.ts';
import { SCHEME } from './page-protocol.ts';

const REPORT_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
};

const PRINT_OPTIONS: PrintToPDFOptions = {
  pageSize: 'A4',
  preferCSSPageSize: true,
  printBackground: true,
  displayHeaderFooter: true,
  headerTemplate: '<span></span>',
  footerTemplate:
    '<div style="width: 100%; text-align: center; font: 8pt sans-serif; color: #666">' +
    'Page <span class="pageNumber"></span> of <span class="totalPages"></span></div>',
};

/** Prints a self-contained page in a hidden window without scripts. It is served from memory. */
export async function renderPdf(html: string): Promise<Uint8Array> {
  const printSession = session.fromPartition(`print-${randomUUID()}`);
  printSession.protocol.handle(SCHEME, () => new Response(html, { headers: REPORT_HEADERS }));
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...LOCKED_PREFERENCES, session: printSession, javascript: false },
  });
  try {
    await window.loadURL(`${SCHEME}://report/`);
    return await window.webContents.printToPDF(PRINT_OPTIONS);
  } finally {
    window.destroy();
    printSession.protocol.unhandle(SCHEME);
  }
}
