import { createContext } from 'svelte';

/** How much room the pane of a message has. It is tight on a phone and at high zoom. */
export interface Room {
  readonly isTight: boolean;
}

export const [getRoom, setRoom] = createContext<Room>();
