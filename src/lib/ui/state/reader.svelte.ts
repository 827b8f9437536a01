import type { Span } from '../../index.js';
import type { ContentAddress } from '../../worker/views/content-view.js';
import type { Edit } from '../../editing/edit.js';
import type { DownloadOptions } from '../../editing/download-options.js';
import { reasonOf } from '../../mime/basics/errors.js';
import type { MessageView, PartNode } from '../../worker/views/message-view.js';
import type { Api, Bridge } from './bridge.js';
import { save } from '../common/download.js';

export type Tab = 'Message' | 'Conversation' | 'Headers' | 'Source' | 'Inspect' | 'Changes';

/** One message on show: which part and tab, and the edits that can be made to it. */
export class Reader {
  /** The message that is wanted; `view` follows when the worker has read it. */
  id: number | undefined = $state();
  view: MessageView | undefined = $state.raw();
  failure: string | undefined = $state();
  tab: Tab = $state('Message');
  part = $state(0);
  /** Bytes of the part that the Source tab points at, in place of the whole part. */
  span: Span | undefined = $state.raw();
  /** The user's choice for the text of this message. */
  charset: string | undefined = $state();
  prefer: 'html' | 'text' = $state('html');
  showsPartTools = $state(false);
  /** Apart from `view`, since a new view draws the message again and a download should not. */
  isUnsaved = $state(false);
  #lastRequest = 0;

  readonly node: PartNode | undefined = $derived(this.view?.parts.at(this.part));

  /** The message that the chosen part is in. A message/rfc822 part and the message in it read the same. */
  readonly message: PartNode | undefined = $derived.by(() => {
    const parts = this.view?.parts ?? [];
    let { node } = this;
    if (node?.hasParts && !node.isMessage && parts[node.index + 1].isMessage)
      return parts[node.index + 1];
    while (node?.parent !== undefined && !node.isMessage) node = parts[node.parent];
    return node;
  });

  constructor(readonly bridge: Bridge) {}

  async show(id: number | undefined): Promise<void> {
    if (id === this.id && this.view) return;
    this.id = id;
    await this.refresh();
  }

  /** `part` is the one to select, where an edit has moved it. */
  async refresh(part?: number): Promise<void> {
    const { id } = this;
    const request = ++this.#lastRequest;
    let view: MessageView | undefined;
    let failure: string | undefined;
    try {
      view = id === undefined ? undefined : await this.bridge.ask((api) => api.viewer.message(id));
    } catch (error) {
      failure = reasonOf(error);
    }
    if (request !== this.#lastRequest) return;
    if (view?.id !== this.view?.id) this.charset = undefined;
    const wanted = part ?? this.part;
    this.select(view?.id === this.view?.id && wanted < (view?.parts.length ?? 0) ? wanted : 0);
    this.view = view;
    this.failure = failure;
    this.isUnsaved = view?.isUnsaved ?? false;
  }

  /** For after a download or an export, which change nothing else about the message. */
  async refreshUnsaved(): Promise<void> {
    const { view } = this;
    const latest = await this.ask((api, id) => api.viewer.message(id));
    if (latest && view === this.view) this.isUnsaved = latest.isUnsaved;
  }

  /** Asks about the message on show. Inside an effect, it asks again after each edit. */
  ask<Result>(call: (api: Api, id: number) => Promise<Result>): Promise<Result> | undefined {
    const { view } = this;
    return view && this.bridge.ask((api) => call(api, view.id));
  }

  select(part: number): void {
    this.part = part;
    this.span = undefined;
  }

  showBytes(part: number, span?: Span): void {
    this.part = part;
    this.span = span;
    this.tab = 'Source';
  }

  async #change(call: (api: Api, id: number) => Promise<unknown>): Promise<void> {
    const id = this.view?.id;
    if (id === undefined) return;
    const focus = await this.bridge.change((api) => call(api, id));
    await this.refresh(typeof focus === 'number' ? focus : undefined);
  }

  /** Rejects with the reason if the edit is refused; the message is then as it was. */
  edit(edit: Edit): Promise<void> {
    return this.#change((api, id) => api.editor.edit(id, edit));
  }

  /** Runs an action that has no place of its own to show a failure. */
  async attempt(action: () => Promise<unknown> | undefined): Promise<void> {
    this.failure = undefined;
    try {
      await action();
    } catch (error) {
      this.failure = reasonOf(error);
    }
  }

  undo(): Promise<void> {
    return this.attempt(() => this.#change((api, id) => api.editor.undo(id)));
  }

  redo(): Promise<void> {
    return this.attempt(() => this.#change((api, id) => api.editor.redo(id)));
  }

  downloadContent(address: ContentAddress): Promise<void> {
    const fetched = this.ask((api, id) => api.viewer.content(id, address));
    return this.attempt(() => fetched?.then(({ name, content }) => save({ name, blob: content })));
  }

  downloadAttachments(part: number, includesEmbedded: boolean): Promise<void> {
    const zip = this.ask((api, id) => api.exporter.attachments(id, part, includesEmbedded));
    return this.attempt(() => zip?.then(save));
  }

  download(options?: DownloadOptions): Promise<void> {
    return this.attempt(async () => {
      await this.ask((api, id) => api.editor.download(id, options))?.then(save);
      await this.refreshUnsaved();
    });
  }
}
