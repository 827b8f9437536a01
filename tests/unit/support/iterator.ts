// PDF.js is written for browsers, and expects this class, which Node 20 lacks.
globalThis.Iterator ??= Object.assign(function Iterator() {}, {
  prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values()))
});
