import { bounce } from './bounce.js';
import { mailbox } from './mailbox.js';
import { newsletter } from './newsletter.js';
import { phishing } from './phishing.js';

/** By file name. They use only the domains of RFC 2606 and the addresses of RFC 5737. */
export const SAMPLES = {
  'newsletter.eml': newsletter,
  'bounce.eml': bounce,
  'phishing.eml': phishing,
  'garden.mbox': mailbox
} as const;

export type SampleName = keyof typeof SAMPLES;
