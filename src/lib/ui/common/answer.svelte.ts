import { reasonOf } from '../../mime/basics/errors.js';

/** The latest answer to a question that is asked again whenever the state it reads changes. Make it in a component. */
export class Answer<Value> {
  value: Value | undefined = $state.raw();
  failure: string | undefined = $state();

  constructor(ask: () => Promise<Value> | undefined) {
    $effect(() => {
      let isStale = false;
      const settle = (value: Value | undefined, failure?: string): void => {
        if (!isStale) [this.value, this.failure] = [value, failure];
      };
      const asked = ask();
      if (asked) asked.then(settle, (error: unknown) => settle(undefined, reasonOf(error)));
      else settle(undefined);
      return () => {
        isStale = true;
      };
    });
  }
}
