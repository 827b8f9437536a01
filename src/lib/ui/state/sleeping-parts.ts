/** Wakes the code that `src/cli/add-parts.js` laid at the end of the page. */
import { blobOf } from '../../formats/basics/blobs.js';
import { textBytes } from '../../mime/basics/bytes.js';

/** The app starts while the rest of the page may still be on its way. */
function pageRead(): Promise<unknown> {
  if (document.readyState !== 'loading') return Promise.resolve();
  return new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
}

function elementOf(name: string): HTMLElement {
  const element = document.getElementById(`part-${name}`);
  if (element) return element;
  throw new Error(`This copy of Mimescope is cut short: its part "${name}" is missing.`);
}

function unpack(element: HTMLElement): Promise<Blob> {
  const packed = blobOf([textBytes(atob(element.textContent))]);
  const code = packed.stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(code).blob();
}

async function addressOf(name: string): Promise<string> {
  await pageRead();
  const script = await unpack(elementOf(name));
  return URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
}

/** Kept, since a part that is ended for taking too long is started again for the next file. */
const addresses = new Map<string, Promise<string>>();

/** A blob worker, so the page's Content-Security-Policy binds it. */
export async function wakePart(name: string): Promise<Worker> {
  if (import.meta.env.DEV)
    return new Worker(`/src/lib/worker/parts/${name}.ts`, { type: 'module' });
  const address = addresses.get(name) ?? addressOf(name);
  addresses.set(name, address);
  return new Worker(await address);
}
