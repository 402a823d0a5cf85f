const POINTS = 120;
const HEIGHT = 40;
const numbers = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** A figure with the present value, and a line of the last ones that starts from zero. */
export class Chart {
  #figure;
  #values = [];

  constructor(id, unit) {
    this.#figure = document.getElementById(id);
    this.#figure.append(document.getElementById('chart').content.cloneNode(true));
    this.#part('.reading span').textContent = unit;
  }

  /** `undefined` leaves a gap. */
  add(value) {
    this.#values = [...this.#values.slice(1 - POINTS), value];
    const peak = Math.max(0, ...this.#values.map((one) => one ?? 0));
    const runs = this.#runs(peak || 1);
    this.#part('.reading b').textContent = value === undefined ? '–' : numbers.format(value);
    this.#part('.peak').textContent = `peak ${numbers.format(peak)}`;
    this.#part('.line').setAttribute('d', runs.map((run) => `M${run.join('L')}`).join(''));
    this.#part('.area').setAttribute(
      'd',
      runs.map((run) => `M${run.join('L')}V${HEIGHT}H${run[0][0]}Z`).join(''),
    );
  }

  /** The stretches without a gap, as points. The newest is at the right edge. */
  #runs(top) {
    const runs = [[]];
    for (const [index, value] of this.#values.entries()) {
      if (value === undefined) runs.push([]);
      else
        runs
          .at(-1)
          .push([POINTS - this.#values.length + index, HEIGHT * (1 - (0.95 * value) / top)]);
    }
    return runs.filter((run) => run.length > 0);
  }

  #part(selector) {
    return this.#figure.querySelector(selector);
  }
}
