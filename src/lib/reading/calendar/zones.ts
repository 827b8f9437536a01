import { DAY, MINUTE, type Clock } from './clock.js';
import { propertyOf, unescaped, type Component } from './components.js';
import { zoneOfWindowsName } from './windows-zones.js';
import { readZoneRules, type OffsetAt } from './zone-rules.js';

export interface Zone {
  /** As it is written. */
  readonly name: string;
  /** Undefined where nothing says what the name means. */
  readonly offsetAt?: OffsetAt | undefined;
  /** "Europe/London" holds all year, but "GMT Standard Time" misleads in July. */
  readonly isNameClear?: boolean;
}

export const UTC: Zone = { name: 'UTC', offsetAt: () => 0, isNameClear: true };

/** Each new name costs a call of `Intl`, which is slow. */
const MAX_ZONES = 50;
const LONGEST_NAME = 200;

/** Only names that `Intl` knows are kept, so it cannot grow without end. */
const databaseZones = new Map<string, OffsetAt>();

function offsetIn(text: string): number {
  const match = /([+\u2212-])(\d\d?)(?:[:.]?(\d\d))?(?::(\d\d))?/.exec(text);
  if (!match) return 0;
  const minutes = Number(match[2]) * 60 + Number(match.at(3) ?? 0);
  return (match[1] === '+' ? 1 : -1) * (minutes * MINUTE + Number(match.at(4) ?? 0) * 1000);
}

function databaseZone(name: string | undefined): OffsetAt | undefined {
  if (name === undefined || !/^[a-z][\w/+-]+$/i.test(name)) return undefined;
  const key = name.toLowerCase();
  if (!databaseZones.has(key)) {
    try {
      const format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
      databaseZones.set(key, (instant) => offsetIn(format.format(instant).split('GMT')[1]));
    } catch {
      // `Intl` has no other way to say that it does not know a name.
      return undefined;
    }
  }
  return databaseZones.get(key);
}

/** Outlook's "(UTC+01:00) Amsterdam, Berlin" gives the winter offset, and places that tell the summer's. */
function zoneOfDisplayName(name: string): OffsetAt | undefined {
  const match = /^\((?:UTC|GMT)([^)]*)\)(.+)/i.exec(name);
  if (!match) return undefined;
  const seasons = [Date.UTC(2025, 0), Date.UTC(2025, 6)];
  return match[2]
    .split(/[,:/]/)
    .map((place) => databaseZone(zoneOfWindowsName(place)))
    .find((offsetAt) => offsetAt && Math.min(...seasons.map(offsetAt)) === offsetIn(match[1]));
}

/** For a zone that the calendar uses and does not define. */
function zoneOfName(name: string): OffsetAt | undefined {
  if (
    /^(?:(?:UTC|GMT)(?: ?[+-](?:0?\d|1[0-4])(?::?[0-5]\d)?)?|Z|tzone:\/\/Microsoft\/Utc)$/i.test(
      name
    )
  )
    return () => offsetIn(name);
  // `Intl` takes BST for Bangladesh, and EST for a place without summer time.
  const isAbbreviation = /^(?![CEMW]ET)[a-z]{3}$/i.test(name);
  return (
    databaseZone(zoneOfWindowsName(name)) ??
    zoneOfDisplayName(name) ??
    (isAbbreviation ? undefined : databaseZone(name))
  );
}

/** The zones of one calendar, each read when it is first used. */
export class Zones {
  readonly #definitions = new Map<string, Component>();
  readonly #zones = new Map<string, Zone>();

  constructor(definitions: readonly Component[]) {
    for (const definition of definitions) {
      const name = propertyOf(definition, 'TZID')?.value ?? '';
      this.#definitions.set(unescaped(name).replaceAll('"', '').toLowerCase(), definition);
    }
  }

  get(name: string): Zone {
    const known = this.#zones.get(name);
    if (known) return known;
    if (this.#zones.size === MAX_ZONES || name.length > LONGEST_NAME) return { name };
    const zone = this.#read(name);
    this.#zones.set(name, zone);
    return zone;
  }

  /** The sender's zone, in a calendar that defines just one. */
  only(): Zone | undefined {
    return this.#definitions.size === 1 ? this.get([...this.#definitions.keys()][0]) : undefined;
  }

  /** The tz database comes first, since a calendar's copy of a zone is often cut short or out of date. */
  #read(name: string): Zone {
    // Some programs put a path of their own before the name.
    const path = /(?:^|\/)([a-z]+\/(?:[a-z_]+\/)?[a-z][\w+-]*)$/i.exec(name)?.[1];
    const named = databaseZone(path) ?? databaseZone(path?.split('/').slice(-2).join('/'));
    // The sign of "Etc/GMT+5" is the opposite of what it seems.
    if (named) return { name, offsetAt: named, isNameClear: !/GMT[+-]/i.test(name) };
    const definition = this.#definitions.get(unescaped(name).toLowerCase());
    return { name, offsetAt: (definition && readZoneRules(definition)) ?? zoneOfName(name) };
  }
}

/** RFC 5545 §3.3.5: a time that comes twice is the first, and one that is skipped has the earlier offset. */
export function instantOf(clock: Clock, offsetAt: OffsetAt): number {
  const offsets = [offsetAt(clock - DAY), offsetAt(clock + DAY)];
  return clock - (offsets.find((offset) => offsetAt(clock - offset) === offset) ?? offsets[0]);
}
