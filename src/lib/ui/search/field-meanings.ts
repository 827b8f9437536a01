import type { Field } from '../../collection/search/query/field-hints.js';

/** For the help and for suggestions. */
export const FIELD_MEANINGS: Record<Field, { readonly example: string; readonly finds: string }> = {
  from: { example: 'orla', finds: 'A sender’s name or address' },
  to: { example: 'pell', finds: 'A recipient in To, Cc or Bcc' },
  cc: { example: 'pell', finds: 'A recipient in Cc' },
  bcc: { example: 'pell', finds: 'A recipient in Bcc' },
  with: { example: 'orla', finds: 'Mail from or to a person' },
  subject: { example: 'rota', finds: 'A word in the subject' },
  in: { example: 'sent', finds: 'A folder or a label' },
  label: { example: 'inbox', finds: 'A Gmail label' },
  list: { example: 'growers', finds: 'A mailing list' },
  sender: { example: 'orla@example.org', finds: 'Exactly this address in From' },
  domain: { example: 'example.org', finds: 'Exactly this domain in From' },
  filename: { example: 'invoice', finds: 'A word in an attachment’s name' },
  filetype: { example: 'pdf', finds: 'A kind of attachment' },
  header: { example: 'X-Mailer=mutt', finds: 'Text in the header that you name' },
  before: { example: '2024-03-31', finds: 'Sent before that day' },
  after: { example: '2024-03', finds: 'Sent then or later' },
  older_than: { example: '2y', finds: 'Older than so many d, w, m or y' },
  newer_than: { example: '30d', finds: 'Newer than so many d, w, m or y' },
  larger: { example: '5M', finds: 'Over that size' },
  smaller: { example: '20K', finds: 'Under that size' },
  has: { example: 'attachment', finds: 'Mail with files attached' }
};
