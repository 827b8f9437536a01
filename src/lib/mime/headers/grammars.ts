import { cite, type Report } from '../basics/defects.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { recognizeEncoding } from '../codecs/transfer.js';
import {
  addressListText,
  encodeAddressList,
  isAddressInput,
  writeAddress
} from './address-writer.js';
import { flattenAddresses, readAddressList } from './address.js';
import { formatDate, isMoment, readDate } from './date.js';
import { decodeLine } from './encoded-words.js';
import { UNLIMITED, UNPRINTABLE } from './folding.js';
import { encodeKeywords, quoteKeyword, readKeywords, writeKeywords } from './keywords.js';
import { encodeMessageIds, readMessageIds, writeMessageId } from './message-id.js';
import { encodeParameterized, parameterizedText } from './parameter-writer.js';
import { TOKEN, mediaTypeOf, readParameters, type Parameterized } from './parameters.js';
import { encodeCommented } from './structured.js';
import { trimBlanks, withoutComments } from './tokens.js';
import { encodeText, encodeUnstructured } from './unstructured.js';
import type * as Values from './values.js';
import type { HeaderGrammar } from './values.js';

const isText = (input: unknown): input is string => typeof input === 'string';
const isTextList = (input: unknown): input is readonly string[] =>
  Array.isArray(input) && input.every(isText);
const storeTrimmed = (input: unknown): string | undefined =>
  isText(input) ? trimBlanks(input) : undefined;

function requireValue(raw: string, report: Report): boolean {
  if (raw === '') report('HeaderMissingRequiredValue', 'The header has no value.');
  return raw !== '';
}

export const unstructured: Required<HeaderGrammar> = {
  read: (raw, report) => ({ text: decodeLine(raw, report) }),
  store: (input) => (isText(input) ? encodeText(input, UNLIMITED).join('') : undefined),
  encode: (raw, options) => encodeUnstructured(raw, options, MAX_LINE_BYTES)
};

export const prose: HeaderGrammar = {
  ...unstructured,
  encode: (raw, options) => encodeUnstructured(raw, options, options.width)
};

export const addresses: HeaderGrammar<Values.AddressValue> = {
  read(raw, report) {
    const list = readAddressList(raw, report);
    const text = raw.includes('=?') ? addressListText(list) : raw;
    return { text, addresses: list.addresses, mailboxes: flattenAddresses(list.addresses) };
  },
  store(input) {
    const entries: unknown[] = [input].flat();
    return entries.every(isAddressInput)
      ? entries
          .map((entry) => writeAddress(entry))
          .filter(Boolean)
          .join(', ')
      : undefined;
  },
  encode: encodeAddressList
};

/** RFC 5322 §3.6.2: Sender names one mailbox. */
export const mailbox: HeaderGrammar<Values.AddressValue> = {
  ...addresses,
  read(raw, report) {
    const value = addresses.read(raw, report);
    if (requireValue(raw, report) && value.mailboxes.length > 1)
      report('InvalidHeaderDefect', 'The header may name only one mailbox.', 'RFC 5322 §3.6.2');
    return value;
  }
};

export const date: HeaderGrammar<Values.DateValue> = {
  read(raw, report) {
    const text = decodeLine(raw);
    if (!requireValue(raw, report)) return { text, date: undefined };
    const { value, problem } = readDate(text);
    if (problem) report('InvalidDateDefect', problem);
    return value
      ? { text, date: value.date, offsetMinutes: value.offsetMinutes }
      : { text, date: undefined };
  },
  store: (input) => (isMoment(input) ? formatDate(input) : storeTrimmed(input)),
  encode: encodeCommented
};

export const messageIds: HeaderGrammar<Values.MessageIdsValue> = {
  read(raw, report) {
    const decoded = decodeLine(raw);
    // An id cannot be encoded again, so control characters that might join one are not decoded.
    const text = decoded !== raw && UNPRINTABLE.test(decoded) ? raw : decoded;
    return { text, ids: readMessageIds(text, report) };
  },
  store: (input) => (isTextList(input) ? input.map(writeMessageId).join(' ') : storeTrimmed(input)),
  encode: encodeMessageIds
};

/** Mail clients write content ids without a domain, and nothing minds. */
export const contentId: HeaderGrammar<Values.MessageIdsValue> = {
  ...messageIds,
  read(raw, report) {
    requireValue(raw, report);
    const value = messageIds.read(raw, report);
    if (value.ids.length > 1)
      report('InvalidHeaderDefect', 'The header may hold only one id.', 'RFC 5322 §3.6.4');
    return value;
  },
  store: (input) =>
    isTextList(input) && input.length === 1 ? writeMessageId(input[0]) : storeTrimmed(input)
};

export const messageId: HeaderGrammar<Values.MessageIdsValue> = {
  ...contentId,
  read(raw, report) {
    const value = contentId.read(raw, report);
    if (raw !== '' && !value.ids.some((id) => /.@./.test(id)))
      report('InvalidHeaderDefect', 'The id is not of the form <name@domain>.', 'RFC 5322 §3.6.4');
    return value;
  }
};

export const keywords: HeaderGrammar<Values.KeywordsValue> = {
  read(raw, report) {
    const list = readKeywords(raw, report);
    return { text: raw.includes('=?') ? list.map(quoteKeyword).join(', ') : raw, keywords: list };
  },
  store: (input) =>
    isTextList(input) ? writeKeywords(input.filter(Boolean), UNLIMITED) : storeTrimmed(input),
  encode: encodeKeywords
};

export const mimeVersion: HeaderGrammar<Values.MimeVersionValue> = {
  read(raw, report) {
    const version = /^(\d+)\.(\d+)$/.exec(withoutComments(raw).replace(/[ \t]/g, ''));
    if (requireValue(raw, report) && !version)
      report('InvalidHeaderDefect', `${cite(raw)} is not a MIME version.`, 'RFC 2045 §4');
    return {
      text: raw,
      major: version ? Number(version[1]) : undefined,
      minor: version ? Number(version[2]) : undefined
    };
  },
  store: storeTrimmed,
  encode: encodeCommented
};

/** Shown as written unless something in it is encoded. */
const textOf = (raw: string, header: Parameterized): string =>
  /\*[\d*]*=|=\?/.test(raw) ? parameterizedText(header) : raw;

export const contentType: HeaderGrammar<Values.ContentTypeValue> = {
  read(raw, report) {
    const header = readParameters(raw, report);
    const type = mediaTypeOf(header.value);
    if (requireValue(raw, report) && type !== header.value.toLowerCase().replace(/[ \t]/g, '')) {
      report(
        'InvalidHeaderDefect',
        `${cite(header.value)} is not a type of the form type/subtype.`,
        'RFC 2045 §5.1'
      );
    }
    const [maintype, subtype] = (type ?? 'text/plain').split('/');
    return {
      text: textOf(raw, header),
      contentType: `${maintype}/${subtype}`,
      maintype,
      subtype,
      params: header.params
    };
  },
  store: storeTrimmed,
  encode: encodeParameterized
};

export const disposition: HeaderGrammar<Values.DispositionValue> = {
  read(raw, report) {
    const header = readParameters(raw, report);
    if (requireValue(raw, report) && !TOKEN.test(header.value)) {
      report(
        'InvalidHeaderDefect',
        `${cite(header.value)} is not a disposition such as inline or attachment.`,
        'RFC 2183 §2'
      );
    }
    return {
      text: textOf(raw, header),
      disposition: header.value.toLowerCase(),
      params: header.params
    };
  },
  store: storeTrimmed,
  encode: encodeParameterized
};

export const transferEncoding: HeaderGrammar<Values.TransferEncodingValue> = {
  read(raw, report) {
    const written = trimBlanks(withoutComments(raw)).toLowerCase();
    const encoding = recognizeEncoding(raw);
    if (
      requireValue(raw, report) &&
      encoding !== written &&
      !(encoding === 'uuencode' && written.startsWith('x-'))
    ) {
      const outcome = encoding ? `it is read as ${encoding}` : 'the body is read as it is';
      report(
        'InvalidHeaderDefect',
        `${cite(raw)} is not a transfer encoding; ${outcome}.`,
        'RFC 2045 §6.1'
      );
    }
    return { text: raw, encoding: encoding ?? written };
  },
  store: storeTrimmed,
  encode: encodeCommented
};
