import { MessageError } from '../../mime/basics/errors.js';
import type { Message, Span } from '../../mime/index.js';
import { MAX_SIGNATURES } from '../basics/signature-check.js';
import { detachedLayerOf, smimeLayerOf, type Layer } from './find-layer.js';
import { inlineBlocksOf } from './inline.js';
import { sentKeysOf, type KeyMaterial } from './keys.js';
import { openLayer } from './open-layer.js';
import { reportOf, type SignatureReport } from './signatures.js';

export interface PartSignature extends SignatureReport {
  /** The place in `walk` order of the part that is covered, with all that is in it. */
  readonly part: number;
  /** For inline OpenPGP, the only range of that part's decoded body that is covered. */
  readonly span: Span | undefined;
}

function layersIn(part: Message): Layer[] {
  if (part.getContentType() !== 'text/plain')
    return [detachedLayerOf(part) ?? smimeLayerOf(part, false) ?? []].flat();
  const charset = part.getContentCharset();
  return inlineBlocksOf(part.getBytes()).map((block) => ({ kind: 'inline', block, charset }));
}

/** The message, attached or not, whose From a part stands under. */
function holderOf(part: Message): Message {
  let holder = part;
  while (holder.parent && holder.parent.getContentMaintype() !== 'message') holder = holder.parent;
  return holder;
}

/**
 * The signatures that cover only some of a message, as when a mailing list has added a footer.
 * It takes the message that `openLayers` gives, unedited, and decrypts nothing.
 */
export async function checkSignedParts(
  message: Message,
  keys: readonly KeyMaterial[]
): Promise<PartSignature[]> {
  const parts = [...message.walk()];
  const found = parts.flatMap((part) => layersIn(part).map((layer) => ({ part, layer })));
  const sentKeys = found.length > 0 ? sentKeysOf(message) : [];
  const signatures: PartSignature[] = [];
  for (const { part, layer } of found.slice(0, MAX_SIGNATURES)) {
    const opened = await openLayer(layer, keys, false).catch((error: unknown) => {
      // A damaged part is left unmarked, and must not keep the others from being checked.
      if (error instanceof MessageError) return undefined;
      throw error;
    });
    if (!opened) continue;
    for (const check of await opened.check(sentKeys))
      signatures.push({
        ...reportOf(check, opened.scheme, holderOf(part)),
        part: parts.indexOf(layer.kind === 'detached' ? layer.content : part),
        span: layer.kind === 'inline' ? layer.block.span : undefined
      });
  }
  return signatures;
}
