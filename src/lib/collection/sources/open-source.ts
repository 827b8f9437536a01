import { scanMbox } from '../../formats/mbox/scan.js';
import { MboxSource } from './mbox-source.js';
import { MessageSource } from './message-source.js';
import type { MailSource, SourceFile } from './source.js';
import { StoreSource } from './store-source.js';

export function sourceOf(file: SourceFile): MailSource {
  if (file.kind === 'store') return new StoreSource(file);
  return file.kind === 'mailbox' ? new MboxSource(file) : new MessageSource(file);
}

/** Many programs save one message with its envelope line. It must download as the file that it is. */
async function isMessageWithEnvelope({ name, content }: SourceFile): Promise<boolean> {
  if (/(?:^|[./])(?:mbox|mbx)(?:\.gz)?$/i.test(name)) return false;
  for await (const batch of scanMbox(content))
    if (batch.length > 0) return batch[0].end === content.size;
  return false;
}

export async function openSource(file: SourceFile): Promise<MailSource> {
  const isOneMessage = file.kind === 'mailbox' && (await isMessageWithEnvelope(file));
  return sourceOf(isOneMessage ? { ...file, kind: 'message' } : file);
}
