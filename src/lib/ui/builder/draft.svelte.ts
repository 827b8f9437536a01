import { randomHex } from '../../mime/basics/bytes.js';
import type { DraftFile, DraftForm, Stamp } from '../../editing/builder/form.js';
import type { NamedFile } from '../../collection/opening.js';

const newStamp = (): Stamp => ({ time: Date.now(), seed: randomHex(16) });

const blankForm = (): DraftForm => ({
  from: '',
  to: '',
  cc: '',
  bcc: '',
  replyTo: '',
  subject: '',
  date: '',
  headers: [],
  text: '',
  html: '',
  files: [],
  stamp: newStamp()
});

/** The message being built. It outlives the page and the worker, so it survives a look at other mail. */
class Draft {
  form: DraftForm = $state.raw(blankForm());
  #downloaded: DraftForm | undefined = $state.raw();
  #written: DraftForm | undefined;
  #lastKey = 0;

  get isBlank(): boolean {
    const { headers, files } = this.form;
    const hasText = Object.values(this.form).some((value) => typeof value === 'string' && value);
    return !hasText && headers.length + files.length === 0;
  }

  get isUndownloaded(): boolean {
    return !this.isBlank && this.form !== this.#downloaded;
  }

  /**
   * A message is stamped when it is begun, since the tab may have been open for days. Two different
   * messages must not share a Message-ID, so a change to one that was written begins another.
   */
  update(changes: Partial<DraftForm>): void {
    const isNew = this.isBlank || this.form === this.#written;
    this.form = { ...this.form, ...changes, ...(isNew && { stamp: newStamp() }) };
  }

  clear(): void {
    this.form = blankForm();
  }

  markWritten(form: DraftForm): void {
    this.#written = form;
  }

  markDownloaded(form: DraftForm): void {
    this.#downloaded = form;
  }

  /** Returns the files as they were attached. */
  attach(dropped: readonly NamedFile[], contentType = ''): DraftFile[] {
    const added = dropped.map(({ name, file }) => ({
      key: ++this.#lastKey,
      // The folders that it was in tell about the machine.
      name: name.slice(name.lastIndexOf('/') + 1),
      content: file,
      contentType,
      cid: undefined
    }));
    this.update({ files: [...this.form.files, ...added] });
    return added;
  }

  changeFile(key: number, changes: Partial<DraftFile>): void {
    const files = this.form.files.map((file) =>
      file.key === key ? { ...file, ...changes } : file
    );
    this.update({ files });
  }

  /** Makes a file inline, and puts its tag into the HTML at `position`. */
  showInHtml({ key }: DraftFile, position = this.form.html.length): void {
    const cid = `${randomHex(5)}@mimescope.invalid`;
    const { html } = this.form;
    this.changeFile(key, { cid });
    this.update({ html: html.slice(0, position) + tagOf(cid) + html.slice(position) });
  }

  /** The tag goes too, unless the user has changed it. */
  takeFromHtml({ key, cid }: DraftFile): void {
    if (cid === undefined) return;
    this.changeFile(key, { cid: undefined });
    this.update({ html: this.form.html.replace(tagOf(cid), '') });
  }

  detach(file: DraftFile): void {
    this.takeFromHtml(file);
    this.update({ files: this.form.files.filter(({ key }) => key !== file.key) });
  }
}

function tagOf(cid: string): string {
  return `<img src="cid:${cid}" alt="">`;
}

export const draft = new Draft();
