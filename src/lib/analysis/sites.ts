import { note, warning, type Remark } from './findings.js';
import { LONGEST_HOST, isIpAddress } from './hosts.js';

export interface HostFacts {
  /** The part that one owner registers, such as example.co.uk. */
  readonly site: string;
  /** With its Punycode decoded. */
  readonly readable: string;
  /** The same for the names of sites that a hurried reader would confuse. */
  readonly shape: string;
}

export type LookUpHosts = (hosts: readonly string[]) => HostFacts[] | Promise<HostFacts[]>;

/** The domains of a message's own people. */
export interface Parties {
  /** From, and the other headers that speak for the sender. */
  readonly senders: readonly string[];
  readonly readers: readonly string[];
}

const OFTEN_IMITATED =
  'adobe amazon americanexpress apple bankofamerica barclays binance booking chase citibank coinbase dhl docusign dropbox ebay facebook fedex github gmail google hotmail hsbc icloud instagram linkedin live microsoft microsoftonline netflix office office365 outlook paypal santander spotify ups usps wellsfargo wetransfer whatsapp yahoo zoom'.split(
    ' '
  );
/** Names that are ordinary words, or so short that others are alike by chance. */
const UNREMARKABLE_NAME = /^(?:.{0,3}|live|zoom|chase|booking)$/;
const SCRIPTS = [/\p{sc=Latin}/u, /\p{sc=Cyrillic}/u, /\p{sc=Greek}/u, /\p{sc=Armenian}/u];
/** Customers of these put their own domain in front, though anyone could. */
const STORAGE =
  /\.(?:s3[\w.-]*\.amazonaws\.com|storage\.googleapis\.com|(?:edgesuite|edgekey|akamaized|akamaihd)\.net|cdn\.cloudflare\.net)$/;

const nameOf = (site: string): string => site.split('.')[0];

/** Who owns the hosts that a message names, and which of them pose as its own people's sites or as well-known ones. */
export class Sites {
  readonly #byShape = new Map<string, string>();
  readonly #senders: ReadonlySet<string>;
  readonly #readers: ReadonlySet<string>;
  readonly #known = new Set<string>();

  private constructor(
    private readonly facts: ReadonlyMap<string, HostFacts>,
    wellKnown: readonly string[],
    { senders, readers }: Parties
  ) {
    this.#senders = new Set(senders.map((host) => this.siteOf(host)));
    this.#readers = new Set(readers.map((host) => this.siteOf(host)));
    // Of two look-alikes, the earlier counts as the real one.
    for (const host of [...wellKnown, ...readers, ...senders]) {
      const { site, shape } = this.#factsOf(host);
      if (!site.includes('.') || isIpAddress(site)) continue;
      this.#known.add(site);
      if (!UNREMARKABLE_NAME.test(nameOf(site)) && !this.#byShape.has(shape))
        this.#byShape.set(shape, site);
    }
  }

  /** Only `hosts` and those of the parties can be asked about afterwards. */
  static async of(hosts: readonly string[], parties: Parties, lookUp: LookUpHosts): Promise<Sites> {
    const wellKnown = OFTEN_IMITATED.map((name) => `${name}.com`);
    const asked = [
      ...new Set(['', ...hosts, ...parties.senders, ...parties.readers, ...wellKnown])
    ];
    const answers = await lookUp(asked.map((host) => host.slice(-LONGEST_HOST)));
    return new Sites(new Map(asked.map((host, at) => [host, answers[at]])), wellKnown, parties);
  }

  #factsOf(host: string): HostFacts {
    const facts = this.facts.get(host);
    if (!facts) throw new Error(`The host ${host} was not looked up.`);
    return facts;
  }

  siteOf(host: string): string {
    return this.#factsOf(host).site;
  }

  isSame(a: string, b: string): boolean {
    return this.siteOf(a) === this.siteOf(b);
  }

  /** Under any country's ending too. */
  isWellKnown(host: string): boolean {
    return OFTEN_IMITATED.includes(nameOf(this.siteOf(host)));
  }

  isSenders(host: string): boolean {
    return this.#senders.has(this.siteOf(host));
  }

  isReaders(host: string): boolean {
    return this.#readers.has(this.siteOf(host));
  }

  isKnown(host: string): boolean {
    return this.#known.has(this.siteOf(host));
  }

  /** A known site that stands at the front of a host, as in paypal.com.example.net. */
  #worn(host: string): string | undefined {
    const site = this.siteOf(host);
    const labels = host.split('.').slice(0, STORAGE.test(host) ? -2 : -site.split('.').length);
    const worn = labels
      .flatMap((_, at) => [2, 3].map((count) => labels.slice(at, at + count).join('.')))
      .find((front) => this.#known.has(front) && front !== site);
    const isOwn = worn && this.#senders.has(worn) && !OFTEN_IMITATED.includes(nameOf(worn));
    return isOwn && STORAGE.test(host) ? undefined : worn;
  }

  /** What a reader should know about a host, if anything. */
  judge(host: string): Remark | undefined {
    if (host === '' || host.length > LONGEST_HOST || isIpAddress(host)) return undefined;
    const { site, readable, shape } = this.#factsOf(host);
    const named = readable === host ? host : `${host}, which is drawn as “${readable}”,`;
    const twin = this.#byShape.get(shape);
    if (twin && nameOf(twin) !== nameOf(site))
      return warning('look-alike-host', `${named} looks like ${twin}, but is another domain.`);
    const worn = this.#worn(host);
    if (worn)
      return warning(
        'look-alike-host',
        `${named} has ${worn} in its name, but belongs to ${site}.`
      );
    if (readable === host) return undefined;
    const isMixed = (label: string): boolean =>
      SCRIPTS.filter((script) => script.test(label)).length > 1;
    return readable.split('.').some(isMixed)
      ? warning('mixed-script-host', `${named} mixes letters of different alphabets.`)
      : note('punycode-host', `${named} is a name with letters outside ASCII.`);
  }
}
