import { LimitError } from '../../mime/basics/limits.js';
import { parse, policies, type Message } from '../../mime/index.js';
import type { Encryption } from '../basics/encryption.js';
import type { SignatureCheck } from '../basics/signature-check.js';
import { bareLayerOf, wholeLayerOf, type Scheme } from './find-layer.js';
import {
  entityOf,
  hasProtectedHeaders,
  joinMessage,
  mergeHeaders,
  messageHeadersOf,
  type WrittenHeader
} from './headers.js';
import { sentKeysOf, type KeyMaterial } from './keys.js';
import { withoutLegacyDisplay } from './legacy-display.js';
import { openLayer, type OpenedLayer } from './open-layer.js';
import { authorsOf, reportOf, type SignatureReport } from './signatures.js';

export interface OpenedLayers {
  readonly message: Message;
  /** Outermost first. */
  readonly encryptions: readonly (Encryption & { readonly scheme: Scheme })[];
  /** Those over all the content, outermost first. */
  readonly signatures: readonly SignatureReport[];
}

/** Triple wrapping (RFC 2634) has three. Each layer costs a copy of the message. */
const MAX_LAYERS = 8;

const isFrom = ({ name }: WrittenHeader): boolean => name === 'from';

/** Takes off every layer that holds all the content. Any part may be given, and is opened by itself. */
export async function openLayers(
  given: Message,
  keys: readonly KeyMaterial[]
): Promise<OpenedLayers> {
  // Parsed afresh, so that edits count and every span is true.
  const bytes = given.asBytes({ policy: policies.faithful });
  const bare = bareLayerOf(bytes);
  const outer = parse(bare ? '' : bytes);
  const outerHeaders = messageHeadersOf(outer);

  const opened: OpenedLayer[] = [];
  let headers = outerHeaders;
  let entity = outer;
  for (let layer = bare ?? wholeLayerOf(outer); layer; layer = wholeLayerOf(entity)) {
    if (opened.length === MAX_LAYERS) throw new LimitError('depth', MAX_LAYERS);
    const inside = await openLayer(layer, keys, true);
    if (!inside) break;
    opened.push(inside);
    entity = entityOf(inside.content);
    headers = mergeHeaders(headers, entity);
    if (hasProtectedHeaders(entity) && opened.some(({ encryption }) => encryption))
      entity = withoutLegacyDisplay(entity);
  }
  if (opened.length === 0) return { message: given, encryptions: [], signatures: [] };

  let message = joinMessage(headers, entity);
  const sentKeys = sentKeysOf(message);
  const checks: [SignatureCheck, Scheme][] = [];
  for (const layer of opened)
    for (const check of await layer.check(sentKeys)) checks.push([check, layer.scheme]);
  const reports = (): SignatureReport[] =>
    checks.map(([check, scheme]) => reportOf(check, scheme, message));

  // RFC 9788 §4.4: no server has checked the From inside, so a different one needs a signature to back it.
  const outerAuthors = authorsOf(outer).join();
  if (
    outerAuthors !== '' &&
    outerAuthors !== authorsOf(message).join() &&
    !reports().some(({ isFromAddress, trustedBy }) => isFromAddress && trustedBy)
  )
    message = joinMessage(
      [...outerHeaders.filter(isFrom), ...headers.filter((header) => !isFrom(header))],
      entity
    );

  return {
    message,
    encryptions: opened.flatMap(({ encryption, scheme }) =>
      encryption ? { ...encryption, scheme } : []
    ),
    signatures: reports()
  };
}
