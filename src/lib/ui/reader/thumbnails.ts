import type { Attachment } from 'svelte/attachments';

/** Twice the size of a tile, for dense screens. */
const WIDTH = 264;
const HEIGHT = 176;
const DENSITY = 2;
/** How many tiles long a picture may be and still be cropped to one. An upright 16:9 photo is 2.7. */
const MAX_CROP = 2.75;
/** A file of a few kilobytes can unpack to gigabytes. This still admits a phone's 50 megapixels. */
const MAX_PIXELS = 64_000_000;
/** Past this many, about 20 MB, those that go out of sight are dropped. */
const MAX_KEPT = 100;

/** Undefined for a file that is no picture. */
export type LoadPicture = () => Promise<Blob | undefined>;

const kept = new Set<HTMLCanvasElement>();
/** One at a time, so that only one photo is ever unpacked, and the worker stays free for the reader. */
let queue: Promise<void> = Promise.resolve();

/** An image that is not in the page tells its size without being unpacked. */
export async function measure(picture: Blob): Promise<{ width: number; height: number }> {
  const image = new Image();
  try {
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = reject;
      image.src = URL.createObjectURL(picture);
    });
    return { width: image.naturalWidth, height: image.naturalHeight };
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** Just large enough to fill a tile. Undefined for a picture that is too large to unpack. */
async function shrink(picture: Blob): Promise<ImageBitmap | undefined> {
  const { width, height } = await measure(picture);
  if (width * height > MAX_PIXELS) return undefined;
  const scale = Math.min(1, Math.max(WIDTH / width, HEIGHT / height));
  return createImageBitmap(picture, {
    resizeWidth: Math.ceil(width * scale),
    resizeQuality: 'medium'
  });
}

function paint(canvas: HTMLCanvasElement, bitmap: ImageBitmap): void {
  const whole = Math.min(WIDTH / bitmap.width, HEIGHT / bitmap.height);
  const filling = Math.max(WIDTH / bitmap.width, HEIGHT / bitmap.height);
  // A logo or a banner is shown whole: a piece of it, blown up to fill the tile, would say nothing.
  const isCropped = filling <= DENSITY && filling / whole <= MAX_CROP;
  const scale = isCropped ? 1 : Math.min(1, whole);
  const width = Math.ceil(bitmap.width * scale);
  const height = Math.ceil(bitmap.height * scale);
  canvas.width = Math.min(WIDTH, width);
  canvas.height = Math.min(HEIGHT, height);
  canvas.style.objectFit = isCropped ? '' : 'scale-down';
  // Faces and headings are above the middle more often than below it.
  const top = Math.round((canvas.height - height) / 4);
  const left = Math.round((canvas.width - width) / 2);
  canvas.getContext('2d')?.drawImage(bitmap, left, top, width, height);
  kept.add(canvas);
}

/** Draws a small copy of the picture once the canvas is in sight. `tell` hears whether it has one. */
export function thumbnail(
  load: LoadPicture,
  tell: (isDrawn: boolean) => void
): Attachment<HTMLCanvasElement> {
  return (canvas) => {
    let isInSight = false;
    let hasFailed = false;
    const isWanted = (): boolean => isInSight && !hasFailed && !kept.has(canvas);

    async function draw(): Promise<void> {
      if (!isWanted()) return;
      // Whatever the cause, the icon stays, and opening the file tells more.
      const bitmap = await load()
        .then((picture) => picture && shrink(picture))
        .catch(() => undefined);
      hasFailed = !bitmap;
      if (bitmap && isWanted()) {
        paint(canvas, bitmap);
        tell(true);
      }
      bitmap?.close();
    }

    function drop(): void {
      kept.delete(canvas);
      canvas.width = 0;
      tell(false);
    }

    const observer = new IntersectionObserver((entries) => {
      isInSight = entries[entries.length - 1].isIntersecting;
      if (isInSight) queue = queue.then(draw);
      else if (kept.size > MAX_KEPT) drop();
    });
    observer.observe(canvas);
    return () => {
      isInSight = false;
      observer.disconnect();
      drop();
    };
  };
}
