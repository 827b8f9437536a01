import { checkOptions, describeValue, wrongArgument } from '../basics/arguments.js';
import { toBytes } from '../basics/bytes.js';
import { cite, type Defect } from '../basics/defects.js';
import { MessageParseError } from '../basics/errors.js';
import { isHarmless } from '../headers/harmless.js';
import { HeaderRegistry, ReaderRegistry } from '../headers/registry.js';
import { standardHeaderHooks, undecodedHeaderHooks } from './header-hooks.js';
import type { HeaderPolicy, PolicyFor, PolicyRules } from './policy.js';

export interface PoliciesFor<Part> {
  /** Writes what it read, byte for byte. The default for `parse`. */
  readonly faithful: PolicyFor<Part>;
  /** LF line ends, and long headers refolded. */
  readonly default: PolicyFor<Part>;
  /** CRLF line ends. The default for new messages. */
  readonly smtp: PolicyFor<Part>;
  /** As `smtp`, with headers in raw UTF-8. */
  readonly smtpUtf8: PolicyFor<Part>;
  /** CRLF line ends and no line length to aim for. */
  readonly http: PolicyFor<Part>;
  /** As `default`, but the first defect throws. */
  readonly strict: PolicyFor<Part>;
  /** An entry of a mailbox: an envelope line, and "From " lines quoted. */
  readonly mbox: PolicyFor<Part>;
  /** Values undecoded, no count limits, no refolding, and "From " lines quoted. */
  readonly compat32: PolicyFor<Part>;
}

const ALLOWED_VALUES: Partial<Record<string, (value: unknown) => boolean>> = {
  maxLineLength: (value) =>
    value === undefined || (typeof value === 'number' && value >= 0 && Math.floor(value) === value),
  linesep: (value) => value === undefined || value === '\n' || value === '\r\n' || value === '\r',
  cteType: (value) => value === '7bit' || value === '8bit',
  refoldSource: (value) => value === 'none' || value === 'long' || value === 'all',
  headerFactory: (value) => value instanceof HeaderRegistry || typeof value === 'function',
  messageFactory: (value) => value === undefined || typeof value === 'function',
  contentManager: (value) =>
    value === undefined ||
    (value instanceof Object && 'getContent' in value && 'setContent' in value)
};

const WANTED: Partial<Record<string, string>> = {
  maxLineLength: 'a whole number or undefined',
  linesep: '"\\n", "\\r\\n", "\\r" or undefined',
  cteType: '"7bit" or "8bit"',
  refoldSource: '"none", "long" or "all"',
  headerFactory: 'a HeaderRegistry or a function',
  messageFactory: 'a function or undefined',
  contentManager: 'a ContentManager or undefined'
};

function checkChanges(changes: object, defaults: object): void {
  for (const [name, value] of Object.entries(changes) as [string, unknown][]) {
    if (!Object.hasOwn(defaults, name))
      throw new TypeError(`A policy has no setting called “${name}”.`);
    const isAllowed =
      ALLOWED_VALUES[name]?.(value) ?? typeof value === typeof Reflect.get(defaults, name);
    if (isAllowed) continue;
    const given = Object(value) === value ? describeValue(value) : cite(String(value));
    const wanted = WANTED[name] ?? `a ${typeof Reflect.get(defaults, name)}`;
    throw new TypeError(
      `The policy setting “${name}” takes ${wanted}; ${given} is not a value for it.`
    );
  }
}

function checkDefect(part: unknown, defect: unknown, where: string): void {
  if (typeof part !== 'object' || part === null || !('defects' in part))
    throw wrongArgument(where, 'a Message and a defect', part);
  if (typeof (defect as Partial<Defect> | undefined)?.message !== 'string')
    throw wrongArgument(where, 'a defect with a kind and a message', defect);
}

/** A program's hook may return shared memory, which Blob refuses. */
function givingPlainBytes(hook: HeaderPolicy['foldBinary']): PolicyFor<unknown>['foldBinary'] {
  if (hook === standardHeaderHooks.foldBinary) return standardHeaderHooks.foldBinary;
  return function (this: HeaderPolicy, name, raw) {
    return toBytes(hook.call(this, name, raw));
  };
}

export function makePolicies<Part extends { readonly defects: Defect[] }>(): PoliciesFor<Part> {
  const defaults: PolicyRules<Part> = {
    maxLineLength: 78,
    linesep: '\n',
    cteType: '8bit',
    utf8: false,
    refoldSource: 'long',
    mangleFrom: false,
    unixFrom: false,
    keepLeadIn: false,
    raiseOnDefect: false,
    headerFactory: new HeaderRegistry(),
    messageFactory: undefined,
    contentManager: undefined,
    ...standardHeaderHooks,
    handleDefect(part, defect) {
      checkDefect(part, defect, 'handleDefect');
      if (this.raiseOnDefect && !isHarmless(defect))
        throw new MessageParseError(`${defect.message} (${defect.kind}, ${defect.rfc})`, {
          defect
        });
      this.registerDefect(part, defect);
    },
    registerDefect(part, defect) {
      checkDefect(part, defect, 'registerDefect');
      part.defects.push(defect);
    }
  };

  const base: PolicyFor<Part> = Object.freeze<PolicyFor<Part>>({
    ...defaults,
    foldBinary: standardHeaderHooks.foldBinary,
    clone(changes = {}) {
      checkOptions(changes, 'Policy.clone');
      checkChanges(changes, defaults);
      const { headerFactory: factory = this.headerFactory } = changes;
      const headerFactory =
        typeof factory === 'function'
          ? new ReaderRegistry(factory, defaults.headerFactory)
          : factory;
      const own = changes.foldBinary && { foldBinary: givingPlainBytes(changes.foldBinary) };
      const settings: Omit<typeof changes, 'foldBinary'> = changes;
      return Object.freeze({ ...this, ...settings, headerFactory, ...own });
    },
    add(other) {
      if (Object.prototype.toString.call(other) !== '[object Object]')
        throw wrongArgument('Policy.add', 'a policy, such as policies.strict', other);
      const differing = Object.entries(other).filter(
        ([name, value]) => value !== Reflect.get(base, name)
      );
      return this.clone(Object.fromEntries(differing));
    }
  });
  const smtp = base.clone({ linesep: '\r\n' });
  return Object.freeze({
    faithful: base.clone({ linesep: undefined, refoldSource: 'none', keepLeadIn: true }),
    default: base,
    smtp,
    smtpUtf8: smtp.clone({ utf8: true }),
    http: smtp.clone({ maxLineLength: undefined }),
    strict: base.clone({ raiseOnDefect: true }),
    mbox: base.clone({ mangleFrom: true, unixFrom: true, refoldSource: 'none' }),
    compat32: base.clone({ ...undecodedHeaderHooks, mangleFrom: true, refoldSource: 'none' })
  });
}
