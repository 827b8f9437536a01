import type {
  AttachmentView,
  ReadingChoices,
  ReadingView
} from '../../worker/views/reading-view.js';
import type { ContentAddress, ContentView } from '../../worker/views/content-view.js';
import type { Bridge } from '../state/bridge.js';
import type { Reader } from '../state/reader.svelte.js';
import type { MessageViews, Photo } from './message-page.js';

/** Further ones are only listed: each takes a request, and up to a page. */
const MAX_PHOTOS = 200;

function mayBePhoto({ contentType, name }: AttachmentView): boolean {
  return contentType.startsWith('image/') || /\.(?:jpe?g|png|gif|webp|avif|bmp)$/i.test(name);
}

/** Undefined for a format that this browser cannot draw. A loaded picture is not unpacked until it is drawn. */
export function loadPicture(url: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
    image.src = url;
  });
}

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error ?? new Error('A picture could not be read.'));
    reader.readAsDataURL(blob);
  });
}

/** Where the views of one message are to be had. */
export interface ViewSource {
  reading(): Promise<ReadingView | undefined>;
  content(address: ContentAddress): Promise<ContentView>;
}

export function sourceOfMessage(
  bridge: Bridge,
  id: number,
  part = 0,
  choices: ReadingChoices = { prefer: 'html' }
): ViewSource {
  return {
    reading: () => bridge.ask((api) => api.viewer.reading(id, part, choices)),
    content: (address) => bridge.ask((api) => api.viewer.content(id, address))
  };
}

export function sourceOfShown({ bridge, view, message, prefer, charset }: Reader): ViewSource {
  const source = sourceOfMessage(bridge, view?.id ?? 0, message?.index, { prefer, charset });
  return view && message ? source : { ...source, reading: () => Promise.resolve(undefined) };
}

/** Fetches what the page of a message is made from, and holds it until `release`. */
export class ViewsLoader {
  /** The message, then those of its digest. It can be used at any time, and fills as the photos arrive. */
  messages: readonly MessageViews[] = [];
  /** While these are held, the browser can draw their addresses at once, as printing needs. */
  readonly #pictures: HTMLImageElement[] = [];
  readonly #urls: string[] = [];
  #isReleased = false;

  /** A page that leaves the app needs data URLs. */
  constructor(
    private readonly source: ViewSource,
    private readonly urlKind: 'blob' | 'data' = 'blob'
  ) {}

  async load(): Promise<void> {
    const reading = await this.source.reading();
    if (!reading) return;
    const messages = [reading, ...reading.digest].map((each) => ({
      reading: each,
      photos: [] as Photo[]
    }));
    this.messages = messages;
    for (const each of messages) await this.#loadPhotos(each.reading, each.photos);
  }

  async #loadPhotos(reading: ReadingView, photos: Photo[]): Promise<void> {
    const drawn = new Set(reading.sections.map(({ kind, part }) => kind === 'image' && part));
    for (const file of reading.attachments) {
      if (this.#isReleased || this.#pictures.length >= MAX_PHOTOS) return;
      if (file.isShown || drawn.has(file.part) || !mayBePhoto(file)) continue;
      const { preview } = await this.source.content({ part: reading.part, inner: file.index });
      if (preview.kind !== 'image') continue;
      const url = await this.#urlOf(preview.picture);
      const picture = await loadPicture(url);
      if (!picture) continue;
      this.#pictures.push(picture);
      photos.push({ name: file.name, url });
    }
  }

  async #urlOf(picture: Blob | string): Promise<string> {
    if (typeof picture === 'string') return picture;
    if (this.#isReleased) return '';
    if (this.urlKind === 'data') return dataUrlOf(picture);
    this.#urls.push(URL.createObjectURL(picture));
    return this.#urls[this.#urls.length - 1];
  }

  release(): void {
    this.#isReleased = true;
    for (const url of this.#urls) URL.revokeObjectURL(url);
  }
}
