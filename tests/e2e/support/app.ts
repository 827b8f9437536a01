import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';

type Files = Record<string, string | Uint8Array>;

/** Once a message has been shown: the one that owns the mail, and the one that knows the Public Suffix List. */
export const LASTING_WORKERS = 2;

export const payloads = (files: Files) =>
  Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content)
  }));

/** The app, by the roles and names that a user of a screen reader would go by. */
export class App {
  constructor(readonly page: Page) {}

  button = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true });
  field = (name: string) => this.page.getByLabel(name, { exact: true });
  heading = (name: string | RegExp) => this.page.getByRole('heading', { name, exact: true });
  tab = (name: string) => this.page.getByRole('tab', { name, exact: true }).click();
  goTo = (name: string) => this.page.getByRole('link', { name, exact: true }).click();
  part = (text: string | RegExp) =>
    this.page.getByRole('tree', { name: 'Parts' }).getByRole('treeitem').filter({ hasText: text });

  place = (text: string | RegExp) =>
    this.page
      .getByRole('tree', { name: 'Folders' })
      .getByRole('treeitem')
      .filter({ hasText: text });

  get dialog() {
    return this.page.getByRole('dialog');
  }
  get alert() {
    return this.page.getByRole('alert');
  }
  get status() {
    return this.page.getByRole('status');
  }
  get panel() {
    return this.page.getByRole('tabpanel');
  }
  get grid() {
    return this.page.getByRole('grid', { name: 'Messages' });
  }
  get rows() {
    return this.grid.getByRole('row').filter({ has: this.page.getByRole('gridcell') });
  }
  get frame() {
    return this.page.frameLocator('iframe[title="HTML body"]');
  }

  async open(files: Files) {
    await this.field('Open mail files').setInputFiles(payloads(files));
  }

  async drop(files: Files) {
    const list = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of entries)
        transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, list);
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  async writeHeader(action: 'Set' | 'Add', name: string, value: string) {
    await this.field('Header name').fill(name);
    await this.field('Header value').fill(value);
    await this.button(action).click();
  }

  async cleanUp(item: string) {
    await this.button('Clean up').click();
    await this.button(item).click();
  }

  async exportAs(format: string, ...options: string[]) {
    await this.button('Export…').click();
    await this.page.getByRole('radio', { name: format }).check();
    for (const option of options) await this.page.getByLabel(option).check();
    return this.download(this.button('Export'));
  }

  async download(trigger: Locator = this.button('Download .eml')) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), trigger.click()]);
    const bytes = await readFile(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
  }
}

export const test = base.extend<{ app: App }>({
  app: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(process.env.APP_URL);
    await page.getByRole('link', { name: 'Build' }).waitFor();
    await use(new App(page));
    expect(errors.filter((message) => !message.includes('on purpose'))).toEqual([]);
  }
});

export { expect };
