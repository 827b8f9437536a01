import type { AttachmentRule } from '../editing/attachment-rule.js';
import type { Edit } from '../editing/edit.js';
import type { Redaction } from '../editing/redaction/redact.js';
import type { JobControl } from './jobs/pace.js';
import type { Entry } from './store/entry.js';
import { withAttachments } from './survey/attached-files.js';
import { findDuplicates } from './survey/duplicates.js';

/** What can be done to many messages to make them fewer, smaller or fit to share. */
export type Cleanup =
  | { readonly kind: 'delete' | 'remove-duplicates' }
  | { readonly kind: 'strip-attachments'; readonly rule: AttachmentRule }
  | { readonly kind: 'redact'; readonly redaction: Redaction };

/** The edit that a clean-up is, and those of the messages that it is made to. */
export async function planOf(
  cleanup: Cleanup,
  entries: readonly Entry[],
  control: JobControl
): Promise<[Edit, readonly Entry[]]> {
  switch (cleanup.kind) {
    case 'delete':
      return [{ kind: 'delete' }, entries];
    case 'remove-duplicates':
      return [{ kind: 'delete', isDuplicate: true }, await findDuplicates(entries, control)];
    case 'strip-attachments':
      return [cleanup, withAttachments(entries)];
    case 'redact':
      return [cleanup, entries];
  }
}
