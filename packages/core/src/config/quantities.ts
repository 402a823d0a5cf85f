// Numbers, with units or without. What cannot be read is NaN.

const DAY_MS = 86_400_000;

const DURATION_UNITS = unitTable([
  [1, 'ms msec millisecond milliseconds'],
  [1000, 's sec secs second seconds'],
  [60_000, 'm min mins minute minutes'],
  [3_600_000, 'h hr hrs hour hours'],
  [DAY_MS, 'd day days'],
  [7 * DAY_MS, 'w week weeks'],
  [365 * DAY_MS, 'y year years'],
]);

const SIZE_UNITS = unitTable([
  [1, 'b'],
  ...[...'kmgt'].map((unit, index): [number, string] => [
    1024 ** (index + 1),
    `${unit} ${unit}b ${unit}i ${unit}ib`,
  ]),
]);

export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  const isNumber = typeof value === 'string' && /^(\d+(_\d{3})*(\.\d+)?|\.\d+)$/.test(value);
  return isNumber ? Number(value.replaceAll('_', '')) : Number.NaN;
}

/** Of bare seconds, or of parts such as `1m30s`. */
export function toMilliseconds(value: unknown): number {
  if (typeof value !== 'string' || !/[a-z]/i.test(value)) return Math.round(toNumber(value) * 1000);
  const parts = value.split(/(?<=[a-z]) ?(?=\d)/i);
  return Math.round(parts.reduce((sum, part) => sum + withUnit(part, DURATION_UNITS), 0));
}

export function toBytes(value: unknown): number {
  const hasUnit = typeof value === 'string' && /[a-z]/i.test(value);
  return Math.round(hasUnit ? withUnit(value, SIZE_UNITS) : toNumber(value));
}

function withUnit(text: string, units: Map<string, number>): number {
  const [, amount, unit = ''] = /^([\d._]+) ?([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  return toNumber(amount) * Number(units.get(unit));
}

function unitTable(rows: [number, string][]): Map<string, number> {
  return new Map(rows.flatMap(([factor, names]) => names.split(' ').map((name) => [name, factor])));
}
