<script lang="ts" module>
  /** By view, so that someone who goes to the bytes of an item comes back to that item. */
  const scrollTops = new WeakMap<object, number>();
</script>

<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Finding } from '../../index.js';
  import type { ReportFormat } from '../../worker/api/inspector.js';
  import type { Download as Report } from '../../formats/basics/blobs.js';
  import type { MessageView } from '../../worker/views/message-view.js';
  import type { Warnings } from '../../worker/views/warnings-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { save } from '../common/download.js';
  import { plural, revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import { dkimKeys } from './dkim-keys.svelte.js';
  import Notice from '../common/Notice.svelte';
  import ArcSection from './ArcSection.svelte';
  import AuthenticationSection from './AuthenticationSection.svelte';
  import ContentSections from './ContentSections.svelte';
  import CopyButton from './CopyButton.svelte';
  import DkimSection from './DkimSection.svelte';
  import FindingList from './FindingList.svelte';
  import RouteSection from './RouteSection.svelte';
  import Section from './Section.svelte';
  import WarningNotices from './WarningNotices.svelte';

  let { reader, view, warned }: { reader: Reader; view: MessageView; warned: readonly Warnings[] } =
    $props();

  const FORMATS: Record<ReportFormat, string> = { markdown: 'Markdown', json: 'JSON' };
  let format: ReportFormat = $state('markdown');

  const messages = $derived(view.parts.filter(({ isMessage }) => isMessage));
  const inspected = $derived(reader.message?.index ?? 0);
  const answer = new Answer(() => {
    const [part, keys] = [inspected, { ...dkimKeys }];
    return reader.ask((api, id) => api.inspector.inspection(id, part, keys));
  });

  /** Most mail breaks some rule, so faults of form that mislead nobody have a section of their own. */
  const isMereFault = ({ topic, level }: Finding): boolean =>
    topic === 'conformance' && level === 'note';

  const isReady = $derived(answer.value !== undefined);
  function restoreScroll(sheet: HTMLElement): void {
    if (isReady) sheet.scrollTop = scrollTops.get(view) ?? sheet.scrollTop;
  }

  function report(): Promise<Report> {
    return reader.bridge.ask((api) =>
      api.inspector.report(view.id, inspected, { ...dkimKeys }, format)
    );
  }
</script>

<div
  class="sheet"
  {@attach restoreScroll}
  onscroll={({ currentTarget }) => scrollTops.set(view, currentTarget.scrollTop)}
>
  {#if answer.failure}<Notice tone="error">{answer.failure}</Notice>{/if}
  {#if answer.value}
    {@const inspection = answer.value}
    {@const findings = inspection.findings.filter((finding) => !isMereFault(finding))}
    {@const faults = inspection.findings.filter(isMereFault)}
    {@const warnings = findings.filter(({ level }) => level === 'warning')}
    {@const graveFaults = warnings.filter(({ topic }) => topic === 'conformance').length}
    <dl class="top" aria-label="In short">
      <dt class="muted">Who sent it</dt>
      <dd><bdi>{revealControls(inspection.gist.sender)}</bdi></dd>
      <dt class="muted">What supports that</dt>
      <dd>{revealControls(inspection.gist.support)}</dd>
      <dt class="muted">Not checked</dt>
      <dd>{inspection.gist.unchecked}</dd>
    </dl>
    <div class="toolbar top">
      <p class="tally">
        {plural(warnings.length, 'warning')}, {plural(findings.length - warnings.length, 'note')}, {plural(
          faults.length,
          'format fault'
        )}
      </p>
      <div class="toolbar">
        <select aria-label="Format of the report" bind:value={format}>
          {#each Object.entries(FORMATS) as [value, name] (value)}<option {value}>
              {name} report
            </option>{/each}
        </select>
        <CopyButton
          {reader}
          label="Copy the report"
          text={async () => (await report()).blob.text()}
        />
        <button onclick={() => reader.attempt(() => report().then(save))}>
          <Download />Download the report
        </button>
      </div>
    </div>
    {#if messages.length > 1}
      <label class="field top">
        <span>Message to inspect (each attached one is inspected by itself)</span>
        <select
          value={inspected}
          onchange={({ currentTarget }) => reader.select(Number(currentTarget.value))}
        >
          {#each messages as { index, label } (index)}
            <option value={index}>
              {index === 0
                ? 'The outer message'
                : `Attached: ${revealControls(label || '(no subject)')}`}
            </option>
          {/each}
        </select>
      </label>
    {/if}
    <Section
      title="Findings"
      remark={findings.length > 0
        ? 'Facts about the message, not a verdict on it.'
        : 'These checks found nothing to point out. They cannot tell whether a message is honest.'}
    >
      <WarningNotices {reader} messages={warned.filter(({ part }) => part > inspected)} />
      <FindingList {reader} {findings} label="Findings" />
    </Section>
    <RouteSection {reader} route={inspection.route} />
    <AuthenticationSection {reader} {inspection} />
    <DkimSection {reader} signatures={inspection.signatures} />
    {#if inspection.arc}<ArcSection {reader} arc={inspection.arc} />{/if}
    {#if reader.message?.isHeadersOnly}
      <Section
        title="Links and attachments"
        remark="Only the headers are here, so these could not be checked."
      />
    {:else}<ContentSections {reader} {inspection} />{/if}
    <Section title="Conformance">
      <FindingList {reader} findings={faults} label="Defects" />
      <p class="muted">
        {#if graveFaults > 0}The findings above hold {plural(graveFaults, 'fault')} that can mislead.
        {:else if faults.length === 0}No faults in the format were found.{/if}
        Lines end in {inspection.lineEnding}{inspection.lineEnding === 'CRLF'
          ? ', as on the wire'
          : ', as in many saved files; on the wire they end in CRLF'}.
      </p>
    </Section>
  {:else if !answer.failure}
    <p class="empty">Inspecting…</p>
  {/if}
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(30%) minmax(0, 1fr);
    gap: 4px 14px;
    overflow-wrap: anywhere;
  }
  .sheet {
    position: relative;
    padding-top: 10px;
    container-type: inline-size;
  }
  .top {
    max-width: 56rem;
  }
  .tally {
    flex: 1 1 auto;
    font-weight: 500;
  }
</style>
