/** Takeout writes the label in the language of the account. */
const SENT_LABELS = new Set(['Sent', 'Gesendet', 'Envoyés', 'Enviados', 'Inviati', 'Verzonden']);

/** Under such a label every sender is the user, so the list shows recipients. */
export function isSentLabel(label: string | undefined): boolean {
  return label !== undefined && SENT_LABELS.has(label);
}
