import { goto } from '$app/navigation';

/** Setting `location.hash` would make the router reload the page, and so lose all that is open. */
export function showOpenMail(): Promise<void> {
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- a resolved path leaves a page that was opened as a file
  return goto('#/');
}
