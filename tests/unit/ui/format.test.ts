import { afterAll, expect, test, vi } from 'vitest';

vi.stubEnv('TZ', 'America/Los_Angeles');
afterAll(() => vi.unstubAllEnvs());
const { formatClocks, formatZonedTime } = await import('../../../src/lib/ui/common/format.js');

const MARCH = new Date('2024-03-05T03:00Z');

test('the reader’s clock comes first, and the sender’s has its day where that differs', () => {
  expect(formatZonedTime(MARCH, 330)).toMatch(
    /\b4\b.*19:00 \(UTC-08:00\) · .*\b5\b.*08:30 sender’s time \(UTC\+05:30\)$/
  );
  expect(formatClocks(MARCH, -300).sender).toBe('22:00 sender’s time (UTC-05:00)');
});

test('the zones are compared on the day of the message', () => {
  expect(formatClocks(MARCH, -480).sender).toBeUndefined();
  expect(formatClocks(new Date('2024-07-05T20:00Z'), -480)).toMatchObject({
    zone: 'UTC-07:00',
    sender: '12:00 sender’s time (UTC-08:00)'
  });
});

test('an unknown zone is not called the sender’s', () => {
  expect(formatZonedTime(MARCH, undefined)).toMatch(/19:00 \(UTC-08:00\)$/);
});
