const SPECIMEN = Symbol('specimen');

/**
 * Keeps one empty instance of a short-lived class for as long as the class. With none alive, a full
 * collection makes V8 forget its layout and discard all code that was optimised for it, and the next
 * thousands of messages take about half as long again.
 */
export function keepSpecimen(instance: object): void {
  Object.defineProperty(instance.constructor, SPECIMEN, { value: instance });
}
