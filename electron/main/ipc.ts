import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { payloadSchemas } from '../protocol/channels.ts';
import type { Answer, Channel, PageEvents, Payload } from '../protocol/channels.ts';
import { PAGE_URL } from './page-protocol.ts';

export type ChannelHandlers = {
  [C in Channel]: (payload: Payload<C>) => Answer<C> | Promise<Answer<C>>;
};

/** The one way into the main process. Checks who is asking, and then what. */
export function setupIpc(window: BrowserWindow, handlers: ChannelHandlers): void {
  const serve = <C extends Channel>(channel: C): void =>
    ipcMain.handle(channel, (event, payload: unknown) => {
      if (!isOwnPage(event, window)) throw new Error(`Refused ${channel}: unknown sender.`);
      const parsed = payloadSchemas[channel].safeParse(payload);
      if (!parsed.success) throw new Error(`Refused ${channel}: invalid payload.`);
      return handlers[channel](parsed.data as Payload<C>);
    });
  for (const channel of Object.keys(payloadSchemas)) serve(channel as Channel);
}

function isOwnPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return (
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url.split('#')[0] === PAGE_URL
  );
}

export function sendToPage<E extends keyof PageEvents>(
  window: BrowserWindow,
  event: E,
  value: PageEvents[E],
): void {
  if (window.isDestroyed() || window.webContents.isCrashed()) return;
  window.webContents.send(event, value);
}
