// A sender who hides the subject repeats it in the body, for programs that cannot put it back.
import { parse, type Message } from '../../mime/index.js';

const HTML_ELEMENT =
  /<div\s+class=["']?header-protection-legacy-display["']?\s*>[^]{0,10000}?<\/div>/i;

/** The older form: a first part of its own beside the real content. */
function withoutDisplayPart(entity: Message): Message {
  const parts = entity.getContentType() === 'multipart/mixed' ? [...entity.iterParts()] : [];
  const isDisplay =
    parts.length === 2 &&
    /^text\/(?:plain|rfc822-headers)$/.test(parts[0].getContentType()) &&
    parts[0].getParam('protected-headers') === 'v1';
  return isDisplay ? parts[1] : entity;
}

/** RFC 9788 §4.5.3: the first paragraph of a text, or a marked element of HTML. */
function removeDisplayText(part: Message): void {
  const subtype = part.getContentSubtype();
  const { text } = part.getText();
  const shown = text.replace(subtype === 'html' ? HTML_ELEMENT : /^[^]*?\r?\n\r?\n/, '');
  part.delParam('hp-legacy-display');
  part.deleteHeader('Content-Transfer-Encoding');
  part.setPayload(shown, { charset: 'utf-8' });
}

/** For a decrypted entity with protected headers. */
export function withoutLegacyDisplay(entity: Message): Message {
  const marked = [...entity.walk()].filter(
    (part) =>
      /^text\/(?:plain|html)$/.test(part.getContentType()) &&
      part.getParam('hp-legacy-display') === '1'
  );
  if (marked.length === 0) return withoutDisplayPart(entity);
  marked.forEach(removeDisplayText);
  return parse(entity.asBytes());
}
