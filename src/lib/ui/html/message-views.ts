import type { AttachmentView, ReadingView } from '../../worker/views/reading-view.js';
import type { Reader } from '../state/reader.svelte.js';
import type { MessageViews, Photo } from './message-page.js';

/** Further ones are only listed: each takes a request, and up to a page. */
const MAX_PHOTOS = 200;

function mayBePhoto({ contentType, name }: AttachmentView): boolean {
  return contentType.startsWith('image/') || /\.(?:jpe?g|png|gif|webp|avif|bmp)$/i.test(name);
}

/** Undefined for a format that this browser cannot draw. A loaded picture is not unpacked until it is drawn. */
function loadPicture(url: string): Promise<HTMLImageElement | undefined> {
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

/** Fetches what the page of the message on show is made from, and holds it until `release`. */
export class ViewsLoader {
  /** The message, then those of its digest. It can be used at any time, and fills as the photos arrive. */
  messages: readonly MessageViews[] = [];
  /** While these are held, the browser can draw their addresses at once, as printing needs. */
  readonly #pictures: HTMLImageElement[] = [];
  readonly #urls: string[] = [];
  #isReleased = false;
  readonly #shown: Pick<Reader, 'bridge' | 'view' | 'message' | 'prefer' | 'charset'>;

  /** A page that leaves the app needs data URLs. */
  constructor(
    { bridge, view, message, prefer, charset }: Reader,
    private readonly urlKind: 'blob' | 'data' = 'blob'
  ) {
    this.#shown = { bridge, view, message, prefer, charset };
  }

  async load(): Promise<void> {
    const { bridge, view, message, prefer, charset } = this.#shown;
    if (!view || !message) return;
    const reading = await bridge.ask((api) =>
      api.viewer.reading(view.id, message.index, { prefer, charset })
    );
    const messages = [reading, ...reading.digest].map((each) => ({
      reading: each,
      photos: [] as Photo[]
    }));
    this.messages = messages;
    for (const each of messages) await this.#loadPhotos(view.id, each.reading, each.photos);
  }

  async #loadPhotos(id: number, reading: ReadingView, photos: Photo[]): Promise<void> {
    const drawn = new Set(reading.sections.map(({ kind, part }) => kind === 'image' && part));
    for (const file of reading.attachments) {
      if (this.#isReleased || this.#pictures.length >= MAX_PHOTOS) return;
      if (file.isShown || drawn.has(file.part) || !mayBePhoto(file)) continue;
      const { preview } = await this.#shown.bridge.ask((api) =>
        api.viewer.content(id, { part: reading.part, inner: file.index })
      );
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
