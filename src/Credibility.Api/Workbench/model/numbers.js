// Numbers as people type them in a box.

const typed = /^([-+]?)[$€£]? ?([1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(e[-+]?\d+)? ?(%?)$/i;

/** Moves the point in the decimal digits, since 0.07 × 100 is not 7. @param {number} value @param {number} places */
function shifted(value, places) {
  const [digits = '', exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/**
 * 5,410 and $5,410 are 5410, and 65% is 0.65, as is 65 in a box for a percentage. Undefined if it is no such number.
 * @param {string} text
 * @param {Field['unit']} [unit]
 */
export function numberOf(text, unit) {
  const [, sign = '', digits, exponent = '', percent] = typed.exec(text.trim().replace('−', '-')) ?? [];
  const value = Number(sign + (digits?.replaceAll(',', '') ?? 'none') + exponent);
  if (!Number.isFinite(value) || (percent && unit === 'perHundred')) return undefined;
  return percent || unit === 'percent' ? shifted(value, -2) : value;
}

/** What a box shows for a number. @param {number} value @param {Field['unit']} [unit] */
export const textOf = (value, unit) => String(unit === 'percent' ? shifted(value, 2) : value);

/** A word for someone who may have typed a fraction in a box for a percentage. @param {string} text */
export function fractionHint(text) {
  const value = text.includes('%') ? undefined : numberOf(text);
  return value && Math.abs(value) < 1 ? `Read as ${value}%. For ${shifted(value, 2)}%, type ${shifted(value, 2)}.` : undefined;
}

/** Whether a cell holds a figure, in any country's way of writing one. @param {string} cell */
export const isFigure = cell => /^[-+−($€£\s]*\.?\d[\d.,'\s]*[%)€\s]*$/.test(cell);
