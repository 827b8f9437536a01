import { MessageError, parse, policies, type Policy } from '../index.js';
import { utf8Text } from '../mime/basics/bytes.js';

export interface PolicyOutput {
  readonly name: string;
  /** The message as the policy writes it, or the reason why it will not. */
  readonly text: string;
  readonly isRefused: boolean;
}

const COMPARED: Readonly<Record<string, Policy>> = {
  faithful: policies.faithful,
  smtp: policies.smtp,
  '7bit': policies.smtp.clone({ cteType: '7bit' }),
  mbox: policies.mbox,
  strict: policies.strict
};

export function policyOutputsOf(source: Uint8Array): PolicyOutput[] {
  return Object.entries(COMPARED).map(([name, policy]) => {
    try {
      return { name, text: utf8Text(parse(source, { policy }).asBytes()), isRefused: false };
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      return { name, text: error.message, isRefused: true };
    }
  });
}
