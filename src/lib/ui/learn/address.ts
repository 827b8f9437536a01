import { goto } from '$app/navigation';

/** Puts a lesson's own address in place of the present one, so that it can be copied and returned to. */
export function showAddressOf(name: string): Promise<void> {
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- a resolved path leaves a page that was opened as a file
  return goto(`#/learn/${name}`, { replaceState: true, keepFocus: true, noScroll: true });
}
