import { readFileSync } from 'node:fs';
import type { App } from './app.js';

export const fixture = (name: string) => readFileSync(`tests/fixtures/drawing/${name}.eml`);

/** Opens one message in place of the last. */
export async function show(app: App, mail: string | Uint8Array) {
  const close = app.button('Close all files');
  if (await close.isVisible()) await close.click();
  await app.panel.waitFor({ state: 'detached' });
  await app.open({ 'mail.eml': mail });
  await app.panel.locator('iframe, pre').first().waitFor();
}
