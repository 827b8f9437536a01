import { ENVELOPE, textOf, type Lesson } from './lesson.js';

export const folding: Lesson = {
  name: 'folding',
  title: 'Headers and folding',
  paragraphs: [
    'An email is plain text: some headers, one empty line, and a body. Each header is a name, a colon and a value. Everything that a mail client shows you comes from text like this.',
    'Lines should stay within 78 characters, so a long header is folded: it goes on in the next line, which starts with a space or a tab. A reader removes the line break and keeps the space (RFC 5322 §2.2.3).',
    'Here the last line of the subject has lost its space. It is neither a header nor a continuation, so the body seems to start there. Type in the source and watch the viewer follow.'
  ],
  goals: [
    {
      text: 'Mend the fold, so that the subject ends in “on Saturday”.',
      isMet: (message) => /seed swap.*\son Saturday$/.test(message.get('Subject')?.trim() ?? '')
    },
    {
      text: 'Add a `Cc` header with any address.',
      isMet: (message) =>
        message.getHeader('Cc')?.mailboxes.some(({ address }) => /.@./.test(address)) === true &&
        textOf(message).includes('envelopes')
    }
  ],
  hint: 'Put a space before `on Saturday`. A new header goes on a line of its own, anywhere above the empty line.',
  sample: `${ENVELOPE}
Subject: Bring your spare tomato seeds
 to the seed swap in the old glasshouse
on Saturday

Hello Tomas,

We start at ten. I have envelopes and labels.

Ines
`,
  solution: [['\non Saturday', '\n on Saturday\nCc: mei@example.net']]
};

export const setAndAdd: Lesson = {
  name: 'repeated-headers',
  title: 'Replacing or repeating a header',
  feature: 'headers',
  paragraphs: [
    'Headers are a list and not a dictionary. They have an order, and a name can come more than once: each server that passes a message on puts one more `Received` at the top.',
    'Other names may appear only once, among them `Subject`, `From`, `To` and `Date` (RFC 5322 §3.6). Given two subjects, one program shows the first and another the last, which forgers make use of.',
    'So there are two ways to write a header. Set leaves exactly one of that name. Add appends one more, and is refused for a once-only name. Use both in the Headers tab, and see which lines of the source change.'
  ],
  goals: [
    {
      text: 'Leave one subject only: “Rota for June”.',
      isMet: (message) => message.getAll('Subject').join('\n').trim() === 'Rota for June'
    },
    {
      text: 'Write a second `Keywords` header, and keep the first.',
      isMet: (message) => {
        const keywords = message.getAll('Keywords');
        return keywords.length > 1 && keywords.includes('watering');
      }
    }
  ],
  hint: 'Enter the name `Subject` and the new value, and press Set. Then enter `Keywords` and any word, and press Add.',
  sample: `Received: from mx.example.org by inbox.example.org;
 Mon, 4 May 2026 08:12:04 +0000
Received: from garden.example by mx.example.org;
 Mon, 4 May 2026 08:12:02 +0000
${ENVELOPE}
Subject: Rota for May
Keywords: watering
Subject: Rota (draft)

You have Tuesdays, and I have the weekends.
`,
  solution: [
    ['for May', 'for June'],
    ['Subject: Rota (draft)', 'Keywords: summer']
  ]
};
