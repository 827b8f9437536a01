const svg = (width: number, height: number, shapes: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${shapes}</svg>`;

const sunflower = (x: number, y: number): string =>
  `<g transform="translate(${x} ${y})"><path d="M0 0v120" stroke="#24543a" stroke-width="4"/>` +
  '<path d="M0 52q2-22 26-22q-2 22-26 22M0 66q-2-22-26-22q2 22 26 22" fill="#24543a"/>' +
  '<circle r="16" fill="none" stroke="#f6b93b" stroke-width="16" stroke-dasharray="7 1.4"/>' +
  '<circle r="11" fill="#5b3a21"/></g>';

export const GARDEN = svg(
  560,
  190,
  '<path d="M0 0h560v190H0z" fill="#fdeccb"/><circle cx="300" cy="88" r="46" fill="#f9c97c"/>' +
    '<path d="M0 120q120-70 270-10t290-20v100H0z" fill="#b5d3a0"/>' +
    '<path d="M70 150v-48l52-32 52 32v48zM70 102h104M96 86v64M122 70v80M148 86v64" fill="#eaf6f3" stroke="#4d7f6b" stroke-width="3" stroke-linejoin="round"/>' +
    '<path d="M0 150q150-22 300 0t260-14v54H0z" fill="#6ea86f"/>' +
    sunflower(410, 96) +
    sunflower(466, 66) +
    sunflower(518, 102) +
    '<path d="M0 176q200-24 560 2v12H0z" fill="#3f7d54"/>'
);

const tomato = (x: number, y: number, colour: string): string =>
  `<g transform="translate(${x} ${y})"><ellipse rx="25" ry="22" fill="${colour}"/>` +
  '<path d="M0-27l3 7 11-1-8 6 2 8-8-5-8 5 2-8-8-6 11 1z" fill="#2f6b45"/></g>';

export const TOMATOES = svg(
  120,
  120,
  '<rect width="120" height="120" rx="12" fill="#fbe9e1"/>' +
    tomato(62, 42, '#f0932b') +
    tomato(38, 78, '#d9412f') +
    tomato(84, 82, '#e8573f')
);
