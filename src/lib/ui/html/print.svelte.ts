import { page } from '$app/state';
import type { Reader } from '../state/reader.svelte.js';
import { workspace } from '../state/workspace.svelte.js';
import { pageOf, type MessageViews } from './message-page.js';
import { ViewsLoader, sourceOfShown, type ViewSource } from './message-views.js';

/** In bytes and milliseconds. A large message is left to the reader first, who may only be passing it. */
const LARGE_MESSAGE = 1024 * 1024;
const LARGE_MESSAGE_PAUSE = 300;

/** For the browser's own Print menu, which cannot wait for the worker. */
let ready: ViewsLoader | undefined;
/** What our own Print has fetched, and whether the printing under way is that one. */
let requested: readonly ViewsLoader[] = [];
let isRequested = false;
let printed: HTMLElement | undefined;

/**
 * The app's panes scroll and its frame cannot break across pages, so print.css has this printed in their place.
 * It is never on screen, and stays after printing, since some browsers draw it only after they say they are done.
 */
function mount(messages: readonly MessageViews[]): void {
  printed?.remove();
  printed = undefined;
  if (messages.length === 0) return;
  const content = pageOf(messages);
  printed = document.createElement('div');
  printed.className = 'printed-page';
  printed.attachShadow({ mode: 'closed' }).append(content);
  document.body.append(printed);
}

/** One job for all the messages. With `areApart`, each starts a new sheet. */
export async function printPage(sources: readonly ViewSource[], areApart = false): Promise<void> {
  const loaders = sources.map((source) => new ViewsLoader(source));
  for (const loader of loaders) await loader.load();
  for (const loader of requested) loader.release();
  requested = loaders;
  mount(
    loaders.flatMap(({ messages }) =>
      messages.map((views, index) => ({ ...views, isApart: areApart && index === 0 }))
    )
  );
  isRequested = true;
  print();
}

function keepReady(reader: Reader): (() => void) | undefined {
  const { message } = reader;
  if (page.route.id !== '/' || !message) return undefined;
  const loader = new ViewsLoader(sourceOfShown(reader));
  // The reader shows a failure, and without a page the open tab is printed as it stands.
  const load = (): void => void loader.load().catch(() => undefined);
  const timer = setTimeout(load, message.size > LARGE_MESSAGE ? LARGE_MESSAGE_PAUSE : 0);
  ready = loader;
  return () => {
    clearTimeout(timer);
    loader.release();
    ready = undefined;
  };
}

/** Makes the browser's own Print menu give the same page as our Print. */
export function followBrowserPrinting(): void {
  $effect.root(() => {
    $effect(() => {
      const stop = keepReady(workspace.reader);
      return () => {
        stop?.();
        for (const loader of requested) loader.release();
        isRequested = false;
        mount([]);
      };
    });
  });
  addEventListener('beforeprint', () => {
    if (!isRequested) mount(ready?.messages ?? []);
  });
  addEventListener('afterprint', () => (isRequested = false));
}
