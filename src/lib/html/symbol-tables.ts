/** Runs of characters, each under the code of its first. */
function tableOf(runs: Record<number, string>): Map<number, string> {
  return new Map(
    Object.entries(runs).flatMap(([first, run]) =>
      Array.from(run, (character, index): [number, string] => [Number(first) + index, character])
    )
  );
}

const SYMBOL = tableOf({
  0x20: ' !∀#∃%&∋()∗+,−./0123456789:;<=>?',
  0x40: '≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_',
  0x60: '‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼',
  0xa0: '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵',
  0xc0: 'ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓',
  0xe0: '◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪',
  0xf1: '⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭'
});

/** Where few fonts have a sign's own character, a common one of the same shape stands for it. */
const WINGDINGS = tableOf({
  0x20: ' ✏✂✁👓🔔📖🕯☎✆✉✉📪📫📬📭📁📂📄📄📄🗄⌛⌨🖱🖲💻🖴💾💾✇✍',
  0x40: '✍✌👌👍👎☜☞☝☟✋☺😐☹💣☠⚐⚑✈☼💧❄✝✞✝✠✡☪☯ॐ☸♈♉',
  0x60: '♊♋♌♍♎♏♐♑♒♓&&●❍■□□❑❒⬧⧫◆❖⬥⌧⌂⌘❀✿❝❞',
  0x80: '⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿',
  0x9e: '·•▪○○○◉◎○▪◻✦✦★✶✴✹✵⌖⌖⟡⌑',
  0xb5: '✪✰',
  0xd5: '⌫⌦⮘➢⮙⮛⮈➲⮉⮋',
  0xdf: '←→↑↓↖↗↙↘⬅➔⬆⬇⬉⬈⬋⬊⇦⇨⇧⇩⬄⇳⬁⬀⬃⬂▭▫✗✓☒☑'
});

export type SymbolTable = ReadonlyMap<number, string>;

const TABLES = new Map<string, SymbolTable>([
  ['symbol', SYMBOL],
  ['wingdings', WINGDINGS],
  [
    'wingdings 2',
    tableOf({ 0x4f: '✗✓☒☑☒☒', 0x69: '⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿', 0x95: '•●●●○○○○◉◎▪▪■■□' })
  ],
  ['wingdings 3', tableOf({ 0x21: '←→↑↓↖↗↙↘', 0x66: '←→↑↓↖↗↙↘↔↕▲▼△▽◀▶◁▷◣◢◤◥◂▸' })],
  [
    'webdings',
    tableOf({
      0x33: '◀▶▲▼',
      0x3c: '■●',
      0x50: '🏞',
      0x59: '♥',
      0x61: '✓',
      0x63: '□',
      0x67: '■',
      0x6e: '●',
      0x72: '✕'
    })
  ]
]);

/** The characters of a font that draws signs in the places of letters. */
export function symbolTableOf(fontName: string): SymbolTable | undefined {
  return TABLES.get(fontName.trim().toLowerCase());
}

/** Takes bytes as characters, or the same codes from U+F020 up, where Windows puts such fonts. */
export function withSymbols(text: string, table: SymbolTable): string {
  return text.replace(
    /[\x21-\xff\uf020-\uf0ff]/g,
    (character) => table.get(character.charCodeAt(0) & 0xff) ?? '▫'
  );
}
