export interface Property {
  readonly name: string;
  readonly params: ReadonlyMap<string, string>;
  readonly value: string;
}

export interface Component {
  /** Such as VEVENT or DAYLIGHT. */
  readonly name: string;
  readonly properties: Property[];
  /** Such as an event's alarms, or a zone's summer and winter time. */
  readonly children: Component[];
}

export interface Calendar {
  readonly method: string | undefined;
  /** Events and tasks. */
  readonly events: Component[];
  readonly zones: Component[];
}

/** An exported calendar can hold years of events, which no summary can show. The file itself stays attached. */
const MAX_EVENTS = 100;

/** RFC 5545 §3.1: a quoted parameter may hold colons and semicolons. */
function readProperty(line: string): Property | undefined {
  const name = /^[\w-]+/.exec(line)?.[0];
  if (name === undefined) return undefined;
  const params = new Map<string, string>();
  const param = /;([\w-]+)(?:=(?:"([^"]*)"(?:,"[^"]*"){0,99})?([^;:]*))?/y;
  let at = name.length;
  param.lastIndex = at;
  for (let match = param.exec(line); match; match = param.exec(line)) {
    params.set(match[1].toUpperCase(), match.at(2) ?? match.at(3) ?? '');
    at = param.lastIndex;
  }
  return line[at] === ':'
    ? { name: name.toUpperCase(), params, value: line.slice(at + 1).trim() }
    : undefined;
}

/** Reads iCalendar text with LF line ends. Broken lines are skipped, and no END is needed. */
export function readComponents(text: string): Calendar {
  const events: Component[] = [];
  const zones: Component[] = [];
  let method: string | undefined;
  let open: Component[] = [];
  for (const line of text.replace(/\n[ \t]/g, '').split('\n')) {
    const property = readProperty(line);
    if (!property) continue;
    const parent = open.at(-1);
    if (property.name === 'BEGIN') {
      const name = property.value.toUpperCase();
      const component: Component = { name, properties: [], children: [] };
      if (/^V(?:EVENT|TODO|TIMEZONE)$/.test(name)) {
        open = [component];
        if (name === 'VTIMEZONE') zones.push(component);
        else if (events.length < MAX_EVENTS) events.push(component);
      } else if (name === 'VCALENDAR') open = [];
      else if (parent) {
        open[0].children.push(component);
        open.push(component);
      }
    } else if (property.name === 'END') open.pop();
    else if (parent) parent.properties.push(property);
    else if (property.name === 'METHOD') method = property.value;
  }
  return { method, events, zones };
}

export function propertyOf({ properties }: Component, name: string): Property | undefined {
  return properties.find((property) => property.name === name);
}

export function propertiesOf({ properties }: Component, name: string): Property[] {
  return properties.filter((property) => property.name === name);
}

/** RFC 5545 §3.3.11. */
export function unescaped(value: string): string {
  return value
    .replace(/\\([\\;,nN])/g, (_, character: string) => (/n/i.test(character) ? '\n' : character))
    .trim();
}
