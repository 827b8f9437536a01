import { resolve } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { docExamples } from '../support/doc-examples.js';

const ENTRY = resolve('src/lib/index.ts');
const PRELUDE = `import { Message, addHeader, mapHeader, mergeHeaders, pipe, parse, policies, setHeader, summarize } from 'mimescope';
declare const message: Message;
declare const anyName: string;
`;
const USE_SET_HEADER = /only once: use setHeader/;
const WRONG_TYPE = /not assignable to/;

const ACCEPTED = [
  "addHeader('Keywords', ['a', 'b'])",
  "addHeader('X-Anything', 'a')",
  "addHeader('Resent-Date', new Date())",
  "addHeader('X-Subject', (each) => each.get('Subject') ?? '')",
  "addHeader(anyName, 'checked at run time')",
  'addHeader(`X-${anyName}`, anyName)',
  "addHeader('Received' as 'Received' | 'Comments', 'a')",
  "message.addHeader('Keywords', ['a'])",
  "setHeader('DATE', { date: new Date(), offsetMinutes: 60 })",
  "setHeader('to', ['a@x.org', { name: 'B', address: 'b@x.org' }, { group: 'G', members: [] }])",
  "setHeader('References', ['a@x.org'])",
  "pipe(setHeader('Subject', 'a'), mergeHeaders('To'))(message) satisfies Message",
  "mapHeader('Keywords', (_text, { keywords }) => keywords.toSorted())",
  "message.getHeader('date')?.date satisfies Date | undefined",
  "message.getHeaders('CC')[0].mailboxes[0].address satisfies string",
  'message.getPayload(0).getPayload({ decode: true }) satisfies Uint8Array | undefined',
  'new Blob([message.getBytes(), summarize(message).attachments[0].bytes(), ...message.asChunks()])',
  'new Response(message.asBytes())',
  '(a: Uint8Array, b: ArrayBuffer) => [parse(a), parse(b), message.setContent(a)]',
  "message.prependHeader('Received', 'from a')",
  'policies.smtp.clone({ fold(name, raw) { return name + raw + this.linesep; } })'
];

const REFUSED = [
  ...[
    'Subject',
    'subject',
    'SUBJECT',
    'sUbJeCt',
    'Date',
    'From',
    'Sender',
    'To',
    'Cc',
    'Bcc',
    'Reply-To',
    'Message-ID',
    'In-Reply-To',
    'References',
    'MIME-Version',
    'Content-Type'
  ].map((name) => [`addHeader('${name}', 'a')`, USE_SET_HEADER]),
  ["message.addHeader('Subject', 'a')", USE_SET_HEADER],
  ["message.prependHeader('Subject', 'a')", USE_SET_HEADER],
  ["addHeader('To' as 'To' | 'X-To', 'a')", USE_SET_HEADER],
  ["setHeader('Subject', new Date())", WRONG_TYPE],
  ["setHeader('Subject', ['a'])", WRONG_TYPE],
  ["setHeader('Date', ['a'])", WRONG_TYPE],
  ["setHeader('Date', 0)", WRONG_TYPE],
  ["setHeader('To', new Date())", WRONG_TYPE],
  ["setHeader('To', { name: 'No address' })", WRONG_TYPE],
  ["addHeader('Keywords', [1])", WRONG_TYPE],
  ["addHeader('X-Anything', ['a'])", WRONG_TYPE],
  ["mapHeader('Date', () => ['a'])", WRONG_TYPE],
  ["message.getHeader('Subject')?.mailboxes", /does not exist/],
  ["message.get('Subject').length", /possibly 'undefined'/],
  ['message.setContent(42)', WRONG_TYPE],
  ['policies.smtp.utf8 = true', /read-only/],
  ["policies.smtp.clone({ cteType: '9bit' })", WRONG_TYPE]
];

const snippets = [
  ...[...ACCEPTED, ...REFUSED.map(([code]) => code)].map((code) => PRELUDE + code),
  ...docExamples.map(({ code }) => code)
];
const pathOf = (code) => resolve(`snippet-${snippets.indexOf(code)}.ts`);

/** One program, under the settings of the build, with each snippet as a module beside package.json. */
function compile() {
  const { config } = ts.readConfigFile('tsconfig.library.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
    rootDir: '.',
    types: ['node'],
    paths: { mimescope: [ENTRY] }
  };
  const files = new Map(snippets.map((code) => [pathOf(code), code]));
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(resolve(path)) ?? ts.sys.readFile(path);
  return ts.createProgram([ENTRY, ...files.keys()], options, host);
}

const program = compile();

function errorsIn(code) {
  const file = program.getSourceFile(pathOf(code));
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')
  );
}

describe('the compiler', () => {
  test.each(ACCEPTED)('accepts %s', (code) => {
    expect(errorsIn(PRELUDE + code)).toEqual([]);
  });

  test.each(REFUSED)('refuses %s', (code, reason) => {
    expect(errorsIn(PRELUDE + code)).toEqual([expect.stringMatching(reason)]);
  });

  test.each(docExamples.map(({ name, code }) => [name, code]))('accepts %s', (_name, code) => {
    expect(errorsIn(code)).toEqual([]);
  });
});

describe('a doc comment of one line', () => {
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)))
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    );
  const undocumented = (symbols) =>
    symbols
      .filter(
        (symbol) => !/^.+$/.test(ts.displayPartsToString(symbol.getDocumentationComment(checker)))
      )
      .map(({ name }) => name);

  test('stands on every export', () => {
    expect(exported.map(({ name }) => name)).toContain('parse');
    expect(undocumented(exported)).toEqual([]);
  });

  test('stands on every member of Message', () => {
    const message = checker.getDeclaredTypeOfSymbol(
      exported.find(({ name }) => name === 'Message')
    );
    const members = message.getProperties().filter(({ name }) => /^[a-z]/.test(name));
    expect(members.map(({ name }) => name)).toContain('setHeader');
    expect(undocumented(members)).toEqual([]);
  });
});
