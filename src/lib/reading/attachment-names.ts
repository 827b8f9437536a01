// Apart from file-names.ts, which the page uses: `subjectOf` would bring the whole engine into its bundle.
import { nameFromSubject, safeFileName, shownFileName } from './file-names.js';
import { subjectOf, type Attachment } from './summary.js';

const EXTENSIONS: Partial<Record<string, string>> = {
  'text/plain': 'txt',
  'image/jpeg': 'jpg',
  'image/svg+xml': 'svg',
  'text/calendar': 'ics',
  'text/rfc822-headers': 'txt',
  'audio/mpeg': 'mp3',
  'message/rfc822': 'eml',
  'message/global': 'eml'
};

function extensionFor(contentType: string): string {
  const [maintype, subtype] = contentType.split('/');
  const isOwnExtension =
    /^(?:pdf|zip|json|xml|rtf|html|css|csv|png|gif|webp|bmp|tiff|avif|heic|wav|ogg|mp4|webm)$/.test(
      subtype
    );
  return (
    EXTENSIONS[contentType] ??
    (isOwnExtension ? subtype : /^(?:text|message|multipart)$/.test(maintype) ? 'txt' : 'bin')
  );
}

export function attachmentFileName({
  filename,
  contentType,
  message
}: Pick<Attachment, 'filename' | 'contentType' | 'message'>): string {
  return safeFileName(
    filename,
    message
      ? nameFromSubject(subjectOf(message), '.eml')
      : `${/^message\/([a-z-]+)$/.exec(contentType)?.[1] ?? 'attachment'}.${extensionFor(contentType)}`
  );
}

/** The name to show, where `attachmentFileName` is the one to save under. */
export function listedFileName(
  attachment: Pick<Attachment, 'filename' | 'contentType' | 'message'>
): string {
  return shownFileName(attachment.filename) ?? attachmentFileName(attachment);
}
