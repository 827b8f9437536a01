const SENT_NAME =
  /^(?:Sent(?: Items| Mail| Messages)?|Gesendet|Envoyés|Enviados|Inviati|Verzonden)$/;

/** Only some of the names that such a folder or label has. `Owners` tells sent mail under the others. */
export function isSentLabel(label: string): boolean {
  return SENT_NAME.test(label);
}
