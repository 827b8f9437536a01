import { parseMail } from '@protontech/jsmimeparser';
import * as wasmGlue from 'mail-parser-wasm/mail_parser_wasm_bg.js';
import wasmBytes from 'mail-parser-wasm/mail_parser_wasm_bg.wasm';
import { parse, summarize } from 'mimescope';
import PostalMime from 'postal-mime';
import { race } from '../support/race.js';
import { ATTACHMENT_BYTES, touchFreshMemory } from '../support/samples.js';

const total = (items, sizeOf) => items.reduce((sum, item) => sum + sizeOf(item), 0);
const lengths = (...texts) => total(texts, (text) => text?.length ?? 0);

const ROUNDS = 9;
const FIRST_USE_ROUNDS = 3;
const decoder = new TextDecoder();

/** The same peer, given a string that was made before the clock started. */
const READY_STRING = 'mail-parser-wasm given a ready string';

function readWithWasm(string) {
  const mail = wasmGlue.parse_message(string);
  const { subject, sender, text, body_html: html, attachments } = mail;
  const size =
    lengths(subject, sender, text, html) + total(attachments, (file) => file.content.length);
  for (const held of [mail, ...attachments]) held.free();
  return size;
}

// Each reader gives the size of what it read, which shows that all of them did the same work.
const READERS = {
  mimescope({ bytes }) {
    const { subject, text, html, attachments } = summarize(parse(bytes));
    return lengths(subject, text, html) + total(attachments, (file) => file.bytes().length);
  },
  // It takes only a string, and gives no recipients or date.
  'mail-parser-wasm': ({ bytes }) => readWithWasm(decoder.decode(bytes)),
  [READY_STRING]: ({ string }) => readWithWasm(string),
  '@protontech/jsmimeparser'({ bytes }) {
    const { subject, body, attachments } = parseMail(bytes);
    return (
      lengths(subject, body.text, body.html) + total(attachments, (file) => file.content.length)
    );
  },
  async 'postal-mime'({ bytes }) {
    const { subject, text, html, attachments } = await PostalMime.parse(bytes);
    return lengths(subject, text, html) + total(attachments, (file) => file.content.byteLength);
  }
};

async function startWasm() {
  const imports = { './mail_parser_wasm_bg.js': wasmGlue };
  const { instance } = await WebAssembly.instantiate(wasmBytes, imports);
  wasmGlue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

/** The file holds messages, each after its length in four bytes. */
async function messagesIn(file) {
  const view = new DataView(await file.arrayBuffer());
  const messages = [];
  for (let at = 0; at < view.byteLength; at += 4 + view.getUint32(at)) {
    const bytes = new Uint8Array(view.buffer.slice(at + 4, at + 4 + view.getUint32(at)));
    messages.push({ bytes, string: decoder.decode(bytes) });
  }
  return messages;
}

/** Each of `yardsticks` is given the messages. */
async function raceOn(file, { names, yardsticks = {}, rounds, warmUps }) {
  await startWasm();
  const messages = await messagesIn(file);
  const failures = {};
  const readAll = (name) => async () => {
    let size = 0;
    failures[name] = 0;
    for (const message of messages) {
      try {
        const read = READERS[name](message);
        size += typeof read === 'number' ? read : await read;
      } catch {
        failures[name]++;
      }
    }
    return size;
  };
  const contenders = [
    ...names.map((name) => [name, readAll(name)]),
    ...Object.entries(yardsticks).map(([name, run]) => [name, () => run(messages)])
  ];
  return {
    results: await race(Object.fromEntries(contenders), rounds, warmUps),
    failures
  };
}

const WARM = { names: Object.keys(READERS), rounds: ROUNDS, warmUps: 1 };

export const raceReaders = (file) => raceOn(file, WARM);

/** The slow peers are left out, since the engine would compile our code while they ran. */
export const raceReadersAtFirstUse = (file) =>
  raceOn(file, { names: ['mimescope', 'mail-parser-wasm'], rounds: FIRST_USE_ROUNDS, warmUps: 0 });

export const raceReadersOfAttachment = (file) =>
  raceOn(file, {
    ...WARM,
    yardsticks: {
      'only a TextDecoder pass': ([{ bytes }]) => decoder.decode(bytes).length,
      'only allocating the result': () => touchFreshMemory(ATTACHMENT_BYTES)
    }
  });
