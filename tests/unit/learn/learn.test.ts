import { recolour } from '$lib/ui/learn/colours.js';
import { LearnApi } from '$lib/worker/api/learn.js';
import { MailCollection } from '$lib/collection/mail-collection.js';
import { LESSONS } from '$lib/learn/course.js';
import { Exercise } from '$lib/learn/exercise.js';
import { solutionOf } from '$lib/learn/lessons/lesson.js';
import { SAMPLES } from '$lib/learn/samples/samples.js';
import fc from 'fast-check';
import { parse, policies, readMbox, summarize } from 'mimescope';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';

const reviewOf = async (lesson, text) => (await Exercise.of(lesson, text)).review();
const lessonWith = (feature) => LESSONS.find((lesson) => lesson.feature === feature);
const joined = (pieces) => pieces.map(({ text }) => text).join('');

describe.each(LESSONS)('$title', (lesson) => {
  test('no goal is met by the sample or by an empty text', async () => {
    for (const text of [lesson.sample, ''])
      expect((await reviewOf(lesson, text)).goalsMet).toEqual(lesson.goals.map(() => false));
  });

  test('every goal is met by the solution, which has no defects', async () => {
    const solution = solutionOf(lesson);
    expect((await reviewOf(lesson, solution)).goalsMet).toEqual(lesson.goals.map(() => true));
    expect((await reviewOf(lesson, solution)).isSolved).toBe(true);
  });

  test('a solution with damage is not solved', async () => {
    const text = solutionOf(lesson).replace(/^From: .*\n/m, '$&$&');
    expect((await reviewOf(lesson, text)).isSolved).toBe(false);
  });

  test('the coloured pieces spell the text, whatever is cut out of it', async () => {
    const { sample } = lesson;
    const cut = fc.tuple(fc.nat(sample.length), fc.nat(80));
    const property = fc.asyncProperty(cut, async ([at, length]) => {
      const text = sample.slice(0, at) + sample.slice(at + length);
      const review = await reviewOf(lesson, text);
      expect([review.text, joined(review.pieces)]).toEqual([text, text]);
      expect(joined(recolour(review.pieces, sample))).toBe(sample);
      expect(joined(recolour(review.pieces, text.slice(length)))).toBe(text.slice(length));
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

test('damage is named with its line, in whichever message of a mailbox it lies', async () => {
  const lesson = lessonWith('mailbox');
  const review = await reviewOf(lesson, solutionOf(lesson).replace('\n\nSorry!', '\nSorry!'));
  expect(review.goalsMet).toEqual([true, true]);
  expect(review.damage).toMatch(/empty line.* Look at “Sorry!”\.$/);
});

test('the docs give the address of each lesson, and no two share one', () => {
  const listed = readFileSync('docs/learning.md', 'utf8').matchAll(
    /^\| \d+\. (.+?) +\| `#\/learn\/([a-z-]+)`/gm
  );
  expect(Array.from(listed, ([, title, name]) => [title, name])).toEqual(
    LESSONS.map(({ title, name }) => [title, name])
  );
  expect(new Set(LESSONS.map(({ name }) => name)).size).toBe(LESSONS.length);
});

test('an edit in the viewer changes only its own message of a mailbox', async () => {
  const { sample } = lessonWith('mailbox');
  const exercise = await Exercise.of(lessonWith('mailbox'), sample, 1);
  const message = parse(exercise.messageBytes());
  message.setHeader('Subject', 'Ladder');
  expect((await exercise.with(message)).review().text).toBe(
    sample.replace('Re: Who has the ladder?', 'Ladder')
  );
});

test('a worker that was not given a text says so', async () => {
  const api = new LearnApi(new MailCollection());
  const [{ id, sample }] = api.lessons();
  expect(await api.review(id)).toBeUndefined();
  await api.put(id, sample, 0);
  expect((await api.review(id)).text).toBe(sample);
});

test('the policies do what their lesson says', async () => {
  const lesson = lessonWith('policies');
  const [faithful, smtp, sevenBit, mbox, strict] = (await reviewOf(lesson, lesson.sample)).policies;
  expect(faithful.text).toBe(lesson.sample);
  expect(smtp.text).toMatch(/°C\.\r\n(\r\n)?--bed--/);
  expect(sevenBit.text).toMatch(/^[\0-\x7f]+$/);
  expect(mbox.text).toContain('\n>From midnight');
  expect(strict.isRefused).toBe(true);
  expect((await reviewOf(lesson, solutionOf(lesson))).policies.at(-1).isRefused).toBe(false);
});

describe('samples', () => {
  test('the mailbox has nine messages without defects, each with labels', async () => {
    const labels = [];
    const file = new Blob([SAMPLES['garden.mbox']()]);
    for await (const message of readMbox(file, { policy: policies.strict }))
      labels.push(message.get('X-Gmail-Labels'));
    expect(labels.filter(Boolean)).toHaveLength(9);
  });

  test('the newsletter holds each picture that it points to', () => {
    const { html, attachments } = summarize(parse(SAMPLES['newsletter.eml']()));
    expect(attachments.filter(({ inline }) => inline).map(({ contentId }) => contentId)).toEqual(
      Array.from(html.matchAll(/cid:([^"]+)/g), ([, id]) => id)
    );
  });

  test('every host and address is one that is reserved for examples', async () => {
    let text = LESSONS.map(solutionOf).join('\n');
    for await (const message of readMbox(new Blob([SAMPLES['garden.mbox']()])))
      for (const part of message.walk())
        text += `\n${part.values().join('\n')}\n${part.isMultipart() ? '' : part.getText().text}`;
    const hosts = Array.from(
      text.matchAll(/(?:@|:\/\/|\[)([\w-]+(?:\.[\w-]+)+)/g),
      ([, host]) => host
    );
    const reserved =
      /\.example$|\bexample\.(?:com|net|org)$|^(?:192\.0\.2|198\.51\.100|203\.0\.113)\./;
    // The namespace of SVG is a name, and is never fetched.
    expect(new Set(hosts.filter((host) => !reserved.test(host)))).toEqual(new Set(['www.w3.org']));
  });
});
