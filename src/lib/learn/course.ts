import type { Lesson } from './lessons/lesson.js';
import { charsets, transferEncodings } from './lessons/encodings.js';
import { folding, setAndAdd } from './lessons/headers.js';
import { brokenMail, mailbox } from './lessons/storage.js';
import { alternatives, bounces, contentTypes, multipart } from './lessons/structure.js';

export const LESSONS: readonly Lesson[] = [
  folding,
  setAndAdd,
  contentTypes,
  multipart,
  alternatives,
  transferEncodings,
  charsets,
  bounces,
  mailbox,
  brokenMail
];
