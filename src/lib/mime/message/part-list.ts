/** Reads and sets the parts of one message. */
export interface PartHolder<Part> {
  get(): Part[];
  set(parts: readonly Part[]): void;
}

type ListMethod = (this: unknown[], ...args: unknown[]) => unknown;

const EDITS = new Set<PropertyKey>([
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'fill',
  'copyWithin'
]);

/**
 * The list that `getPayload` gives. What is added, replaced or taken out reaches the message, as in
 * Python. Programs also sort and reverse a list just to read it, and that must not change the mail.
 */
export function livePartList<Part>(holder: PartHolder<Part>): Part[] {
  const list = holder.get();
  let known = [...list];

  const edit = <Result>(change: (draft: Part[]) => Result): Result => {
    const now = holder.get();
    if (now.length !== known.length || now.some((part, index) => part !== known[index]))
      throw new TypeError(
        'The parts have changed since this list was made: call getPayload again.'
      );
    const draft = [...list];
    const result = change(draft);
    holder.set(draft);
    known = holder.get();
    Object.assign(list, known).length = known.length;
    return result;
  };

  const isEntry = (key: string | symbol): boolean =>
    typeof key === 'string' && /^(?:\d+|length)$/.test(key);

  const live: Part[] = new Proxy(list, {
    get(_list, key): unknown {
      const isReordering = key === 'sort' || key === 'reverse';
      if (!isReordering && !EDITS.has(key)) return Reflect.get(list, key);
      const method = Reflect.get(list, key) as ListMethod;
      return (...args: unknown[]): unknown => {
        const run = (target: Part[]): unknown => {
          const result = method.apply(target, args);
          return result === target ? live : result;
        };
        return isReordering ? run(list) : edit(run);
      };
    },
    set: (_list, key, value) =>
      isEntry(key)
        ? edit((draft) => Reflect.set(draft, key, value))
        : Reflect.set(list, key, value),
    deleteProperty: (_list, key) =>
      isEntry(key)
        ? edit((draft) => Reflect.deleteProperty(draft, key))
        : Reflect.deleteProperty(list, key)
  });
  return live;
}
