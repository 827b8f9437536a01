import { EditorApi } from '$lib/worker/api/editor.js';
import { RecipesApi } from '$lib/worker/api/recipes.js';
import { RedactionApi } from '$lib/worker/api/redaction.js';
import { latin1 } from './bytes.js';
import { openMail } from './open-mail.js';

export const textOf = async ({ blob }) => latin1(new Uint8Array(await blob.arrayBuffer()));

/** One open file, spelled with one character for each byte, and the editor's calls on it. */
export async function openEditor(text: string | Blob, host?) {
  const opened = await openMail({ 'mail.eml': text }, host);
  const editor = new EditorApi(opened.collection);
  const written = async (id = 0) => latin1((await opened.collection.load(id)).source);
  return {
    ...opened,
    editor,
    recipes: new RecipesApi(opened.collection),
    redaction: new RedactionApi(opened.collection),
    written,
    async edit(edit, id = 0) {
      await editor.edit(id, edit);
      return written(id);
    }
  };
}

export const multipart = (subtype: string, boundary: string, ...parts: string[]) =>
  `Content-Type: multipart/${subtype}; boundary=${boundary}\n\n${parts.map((part) => `--${boundary}\n${part}\n`).join('')}--${boundary}--\n`;
