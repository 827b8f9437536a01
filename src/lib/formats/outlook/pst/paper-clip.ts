import { typeOfFilename } from '../../../mime/content/file-types.js';
import { Id, type Item, type ItemAttachment } from '../item.js';
import { isOleObject } from '../ole-object.js';

const ATTACH_FLAGS = 0x3714;
const SHOWN_BY_HTML = 4;
/** Files that may be part of the body, or may hold other files or none. */
const DOUBTFUL_NAME = /^$|\.(?:p7[ms]|dat|ics|asc|sig|rtf|css|woff2?|[ot]tf)$/i;

function isAttached({ properties }: ItemAttachment): boolean | undefined {
  const name = properties.line(Id.attachLongName) ?? properties.line(Id.attachShortName) ?? '';
  if (DOUBTFUL_NAME.test(name) || isOleObject(properties)) return undefined;
  const type = properties.line(Id.attachType) ?? typeOfFilename(name) ?? '';
  const isPicture = /^image\//i.test(type) || /^image\//.test(typeOfFilename(name) ?? '');
  if (!isPicture || !(properties.line(Id.attachContentId) ?? properties.line(Id.attachLocation)))
    return true;
  const isShown = ((properties.integer(ATTACH_FLAGS) ?? 0) & SHOWN_BY_HTML) !== 0;
  return isShown && /^image\/(?:png|jpeg|gif)$/i.test(type) ? false : undefined;
}

/** Whether an item has a paper clip, from the labels of its attachments; undefined if only its content can tell. */
export function hasPaperClip({ properties, attachments }: Item): boolean | undefined {
  // Other kinds of item gain or lose files when they are converted.
  if (!/^IPM\.(?:Note|Post)$/i.test(properties.line(Id.messageClass) ?? 'IPM.Note'))
    return undefined;
  const answers = attachments.map(isAttached);
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
