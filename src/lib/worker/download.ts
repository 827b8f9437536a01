/** A file for the page to hand to the browser. */
export interface Download {
  readonly name: string;
  readonly blob: Blob;
}
