import { viewOf } from '../../../mime/basics/bytes.js';

/** The values of the header's bCryptMethod. None has a key, so none keeps anything secret. */
export const Encoding = { none: 0, permuted: 1, cyclic: 2 } as const;

const tableOf = (hex: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, index) => parseInt(hex.slice(index * 2, index * 2 + 2), 16));

/** The tables R, S and I of [MS-PST] §5.1. */
const FORWARD = tableOf(
  '41361362a8216ebbf416cc047f64e85d1ef2cb2a74c55e35d295479e962d9a884c7d843fdbac31b6485ff6c4' +
    'd8398be7233b388ec8c1df25b120a546604e9cfbaad35651457c550007c92b9d859b09a08fadb30f63ab894b' +
    'd7a7155a716642bf264a6b98faea7753b270052cfd593a867ece06eb827857c78d43afb41cd45bcde2e9274f' +
    'c3087280cfb0eff5286dbe304d3492d50e3c2232e5e4f99fc2d10a8112e1ee918376e397e6618a1779a4b7dc' +
    '907a5c8c02a6ca69de501a1193b9528758fced1d37491b6ae0293399bd6cd994f340546ff0c673b8d63e6518' +
    '441fdd6710f10c19ecae03a1147ba90bfff8a3c0a201f72ebc2468750dfeba2fb5d0da3d'
);
const MIRROR = tableOf(
  '14530f56b3c87a9ceb65481716159f02cc547c83000d0c0ba262a876dbd9edc7c5a4dcac8574d6d0a79bae9a' +
    '967166c36399b8dd73928e847da55ed15d93b1575150808952944f4e0a6bbc8d7f6e47464140440111cb033f' +
    'f7f4e1a98f3c3af9fbf0193082092ec99da08649ee6f4d6dc42d813425871b88aafc06a11238fd4c42726413' +
    '37246a757743ffe6b44b365ce4d8353d45b92cecb7312b290768a30e697b189e2139be281a5b78f523ca2ab0' +
    'af3efe048ce7e5983295d3f64ae8a6eae9f3d52f7020f21f0567ad5510cecde3273bdabad7c226d4911dd21c' +
    '2233f8faf15aefcf90b68bb5bdc0bf08971e6ce261e0c6c159abbb58de5fdf60797eb28a'
);
const BACKWARD = FORWARD.map((_, byte) => FORWARD.indexOf(byte));

/** For two bytes at a time. It is made when the first file needs it. */
let backwardPairs: Uint16Array | undefined;

function unpermute(bytes: Uint8Array): void {
  const pairs = (backwardPairs ??= new Uint16Array(0x1_0000).map(
    (_, pair) => (BACKWARD[pair >> 8] << 8) | BACKWARD[pair & 0xff]
  ));
  const view = viewOf(bytes);
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const word = view.getInt32(at, true);
    view.setInt32(at, (pairs[word >>> 16] << 16) | pairs[word & 0xffff], true);
  }
  for (; at < bytes.length; at++) bytes[at] = BACKWARD[bytes[at]];
}

/** [MS-PST] §5.2. Doing it twice gives the bytes back. */
function cycle(bytes: Uint8Array, blockId: number): void {
  for (let at = 0, turn = blockId ^ (blockId >>> 16); at < bytes.length; at++, turn++) {
    const high = turn >> 8;
    const mirrored = MIRROR[(FORWARD[(bytes[at] + turn) & 0xff] + high) & 0xff];
    bytes[at] = BACKWARD[(mirrored - high) & 0xff] - turn;
  }
}

/** Decodes a block of data in place. */
export function decodeBlock(bytes: Uint8Array, encoding: number, blockId: number): void {
  if (encoding === Encoding.permuted) unpermute(bytes);
  else if (encoding === Encoding.cyclic) cycle(bytes, blockId);
}
