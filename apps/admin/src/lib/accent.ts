// Derives the accent tokens of styles/tokens.css from one colour. Each is that colour, mixed with black or white
// only as far as WCAG AA needs on the backgrounds that it is used with, whose luminance is at least 0.83 in the
// light theme and at most 0.042 in the dark one.

type Rgb = readonly number[];

const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];
const DARK_PAGE = [17, 21, 19];
/** White text has a contrast of 4.5 up to this luminance, and black text above it. */
const MAX_UNDER_WHITE = 0.18;

function parse(hex: string): Rgb {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  return [1, 3, 5].map(start => parseInt(digits.slice(start, start + 2), 16));
}

const print = (color: Rgb): string => `#${color.map(part => part.toString(16).padStart(2, '0')).join('')}`;

function luminance(color: Rgb): number {
  const [red, green, blue] = color
    .map(part => part / 255)
    .map(part => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const mix = (color: Rgb, other: Rgb, share: number): Rgb =>
  color.map((part, index) => Math.round(part + (other[index] - part) * share));

function mixUntil(color: Rgb, other: Rgb, isEnough: (luminance: number) => boolean): Rgb {
  const steps = Array.from({ length: 100 }, (_, percent) => mix(color, other, percent / 100));
  return steps.find(step => isEnough(luminance(step))) ?? other;
}

const darken = (color: Rgb, max: number, other = BLACK): Rgb => mixUntil(color, other, value => value <= max);
const lighten = (color: Rgb, min: number): Rgb => mixUntil(color, WHITE, value => value >= min);
const textOn = (fill: Rgb): Rgb => (luminance(fill) <= MAX_UNDER_WHITE ? WHITE : BLACK);

/** It moves away from the colour of the text, unless it is nearly black already. */
function hoverOf(fill: Rgb): Rgb {
  return mix(fill, textOn(fill) === BLACK || luminance(fill) < 0.02 ? WHITE : BLACK, 0.15);
}

/** Each token's colour in the light theme and in the dark one. `hex` is `#rgb` or `#rrggbb`. */
export function accentTokens(hex: string): Record<string, string[]> {
  const color = parse(hex);
  const fills = [darken(color, 0.7), lighten(color, 0.12)];
  const onDark = lighten(color, 0.42);
  const tokens = {
    '--accent': [darken(color, 0.23), lighten(color, 0.23)],
    '--accent-text': [darken(color, 0.14), onDark],
    '--accent-solid': fills,
    '--accent-hover': fills.map(hoverOf),
    '--accent-subtle': [lighten(fills[0], 0.86), darken(fills[1], 0.026, DARK_PAGE)],
    '--text-on-accent': fills.map(textOn),
    '--accent-on-dark': [onDark, onDark],
    '--sidebar-background': [darken(color, 0.022, DARK_PAGE), darken(color, 0.006)],
    '--sidebar-text': [lighten(color, 0.75), lighten(color, 0.75)],
    '--sidebar-text-muted': [lighten(color, 0.5), lighten(color, 0.5)],
  };
  return Object.fromEntries(Object.entries(tokens).map(([name, colors]) => [name, colors.map(print)]));
}
