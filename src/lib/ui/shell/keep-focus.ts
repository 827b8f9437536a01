import { TEXT_FIELDS } from '../common/shortcuts.js';

const CONTROLS = 'a[href], button, input, select, textarea, summary, [tabindex="0"]';

/** Where the focus was, in terms that outlast the element. */
interface Place {
  readonly control: HTMLElement;
  /** The nearest first. */
  readonly ancestors: readonly HTMLElement[];
  readonly earlierControls: ReadonlySet<Element>;
}

function placeOf(control: HTMLElement): Place {
  const ancestors: HTMLElement[] = [];
  for (let above = control.parentElement; above; above = above.parentElement) ancestors.push(above);
  const all = [...document.querySelectorAll(CONTROLS)];
  return { control, ancestors, earlierControls: new Set(all.slice(0, all.indexOf(control))) };
}

const isUsable = (control: HTMLElement): boolean =>
  control.tabIndex >= 0 && !control.matches(':disabled') && control.getClientRects().length > 0;

/** The control that now stands where the lost one stood, or the one before it. A text field would swallow shortcuts. */
function successorOf({ ancestors, earlierControls }: Place): HTMLElement | undefined {
  for (const ancestor of ancestors.filter(({ isConnected }) => isConnected)) {
    const controls = [...ancestor.querySelectorAll<HTMLElement>(CONTROLS)].filter(
      (control) => isUsable(control) && !control.matches(TEXT_FIELDS)
    );
    const lastEarlier = controls.findLastIndex((control) => earlierControls.has(control));
    if (controls.length > 0) return controls.at(lastEarlier + 1) ?? controls[lastEarlier];
  }
  return undefined;
}

/**
 * A key that removes, moves or disables its own button would leave the focus nowhere. This puts it on the
 * nearest control. Returns the function that stops it.
 */
export function keepFocus(): () => void {
  let place: Place | undefined;
  /** Holds the focus for a disabled button, since one more Enter must not press its neighbour. */
  let standIn: HTMLElement | undefined;

  function note(): void {
    const { activeElement } = document;
    if (
      activeElement instanceof HTMLElement &&
      activeElement !== document.body &&
      activeElement !== standIn
    )
      place = placeOf(activeElement);
  }

  function restore(): void {
    const { activeElement } = document;
    const isLost =
      [document.body, standIn].some((each) => each === activeElement) ||
      activeElement?.matches(':disabled');
    if (!place || !isLost) return;
    const { control } = place;
    if (control.isConnected && control.matches(':disabled')) {
      standIn = place.ancestors[0];
      standIn.tabIndex = -1;
      standIn.focus({ preventScroll: true });
    } else {
      (isUsable(control) ? control : successorOf(place))?.focus({ preventScroll: true });
    }
  }

  const stopped = new AbortController();
  const options = { capture: true, signal: stopped.signal };
  // Tab may lead out of the page, and a click on nothing is meant to drop the focus.
  addEventListener('keydown', ({ key }) => (key === 'Tab' ? (place = undefined) : note()), options);
  addEventListener('pointerdown', () => (place = undefined), options);
  addEventListener('focusin', () => place && note(), options);
  // A component that moves the focus itself does so before the timer runs.
  const observer = new MutationObserver(() => place && setTimeout(restore));
  observer.observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ['disabled']
  });
  return () => {
    stopped.abort();
    observer.disconnect();
  };
}
