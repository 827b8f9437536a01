/** A run of text on one line, as it is read. Its box is in points from the top left of the paper. */
export interface Word {
  readonly text: string;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** One page: a picture of it, and the words in that picture. Lengths are in points. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly picture: {
    readonly jpeg: Blob;
    readonly pixels: readonly [width: number, height: number];
    readonly box: Omit<Word, 'text'>;
  };
  readonly words: readonly Word[];
}

/** The letters of scripts that run from right to left, with their marks. Their digits run the other way. */
export const RIGHT_TO_LEFT = String.raw`(?:(?!\p{N})[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\u0640]\p{M}*)`;
